import type { TextEdit } from '../../../util/text';
import type { BrokenLine } from '../broken';
import { lookAlikesIn, remedyOf, type LookAlike } from '../look-alikes';
import { replace, type Guess } from './guess';

const MOST_TRIED_ALONE = 4;

/** Characters that came from a web page or a word processor. Others on the line may be part of real names. */
export function* guessLookAlikes(line: BrokenLine): Iterable<Guess> {
  const all = lookAlikesIn(line.text, { start: line.start, end: line.tokens.at(-1)?.start ?? line.end });
  // Spaces and quotes are never meant, so they are mended together even if one alone would satisfy sudo.
  const marks = all.filter(({ plain }) => !/\w/.test(plain));
  for (const group of [marks, ...all.slice(0, MOST_TRIED_ALONE).map((one) => [one]), all]) {
    const [first] = group;
    if (first)
      yield guessOf(
        first,
        group.map((one) => replace(one, one.plain)),
      );
  }
}

function guessOf(first: LookAlike, edits: readonly TextEdit[]): Guess {
  const { name, plain } = first;
  const { wanted, advice, title } = remedyOf(first);
  return {
    span: first,
    mistake: plain === '' ? `an invisible ${name} is here` : `this ${name} only looks like ${wanted}`,
    advice,
    repairs: [{ title: edits.length > 1 ? `${title}, and its like on this line` : title, edits }],
    belief: 'likely',
  };
}
