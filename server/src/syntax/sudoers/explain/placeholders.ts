import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import type { Guess } from './guess';

/** A "<username>" that was copied from a manual. To drop its ">" would mend the line, for a user who does not exist. */
export function* guessPlaceholder({ text, start, found }: BrokenLine): Iterable<Guess> {
  const [written] =
    /<[\w-]{1,40}>$/.exec(text.slice(Math.max(start, found.start - 41), found.start + 1)) ?? [];
  if (written === undefined) return;
  yield {
    span: { start: found.start + 1 - written.length, end: found.start + 1 },
    mistake: `${quote(written)} is a placeholder`,
    advice: 'write the real name in its place',
    repairs: [],
    belief: 'sure',
  };
}
