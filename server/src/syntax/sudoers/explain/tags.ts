import { closest } from '../../../util/spelling';
import { textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import type { Token } from '../cursor';
import { BUILD_OPTIONS, DIGEST_BYTES, RESERVED_OPTIONS, TAGS } from '../keywords';
import { OPTION_VALUES } from '../values';
import { before, insert, isWordLike, lastOf, repair, replace, type Guess } from './guess';

/** A misspelt tag reads as an alias, then ":", then a host, so sudo gives up a few tokens after it. */
const FARTHEST_BACK = 4;

/** Mistakes in what comes before a command: the runas list, options, tags and digests. */
export function* guessTags(line: BrokenLine): Iterable<Guess> {
  const { tokens, index, found, expected } = line;
  for (let at = Math.max(1, index - FARTHEST_BACK); at <= index; at++) {
    const [word, next] = [tokens[at], tokens[at + 1]];
    if (isWordLike(word) && next && next.kind !== ',') yield* guessSpelling(line, word, next);
  }
  if (expected === 'command') yield* guessOrder(line);
  const [name, colon] = [before(line, 2), before(line)];
  if (expected === 'host' && found.kind === 'command' && name?.kind === 'alias' && colon?.kind === ':') {
    const advice = 'write a tag such as NOPASSWD or NOEXEC, or a comma between commands';
    yield { span: name, mistake: `${quote(name.value)} is not a tag`, advice, repairs: [], belief: 'sure' };
  }

  const option = before(line, 2);
  const shape = expected === 'option-value' && option ? OPTION_VALUES.get(option.value) : undefined;
  if (option && shape && found.kind !== 'end') {
    const written = textOf(line.text, found);
    // A date as people write it, such as 2030-01-31.
    const digits = /^\d{4}-?\d\d-?\d\d$/.test(written) ? `${written.replaceAll('-', '')}000000Z` : undefined;
    const repairs =
      digits && option.value !== 'TIMEOUT'
        ? [repair(`Change to ${digits}, the start of that day in UTC`, replace(found, digits))]
        : [];
    const mistake = `${quote(written)} is not a valid ${option.value}`;
    yield { span: found, mistake, advice: `write ${shape}`, repairs, belief: 'sure' };
  }
  if (expected === 'runas-group' && found.kind === 'group') {
    const repairs = [repair('Remove the "%"', replace(found, textOf(line.text, found).replace('%', '')))];
    yield {
      span: found,
      mistake: 'a group to run as takes no "%"',
      advice: 'remove the "%"',
      repairs,
      belief: 'sure',
    };
  }
}

function* guessSpelling(line: BrokenLine, word: Token, next: Token): Iterable<Guess> {
  const respell = (what: string, newText: string): Guess => ({
    span: word,
    mistake: `${quote(word.value)} is not ${what}`,
    advice: `write ${newText}`,
    repairs: [repair(`Change to ${newText}`, replace(word, newText))],
    belief: next.kind === ':' ? 'likely' : 'possible',
  });
  if (TAGS.has(word.value) && next.kind !== ':') {
    const colon = next.kind === '=' ? replace(next, ':') : insert(word.end, ':');
    const mistake = `the tag ${word.value} lacks its colon`;
    yield {
      span: word,
      mistake,
      advice: `write ${word.value}:`,
      repairs: [repair('Add the colon', colon)],
      belief: 'likely',
    };
    return;
  }
  if (word.value.toUpperCase() === 'NO' && next.kind === 'tag') {
    const repairs = [
      repair(`Change to NO${next.value}`, replace({ start: word.start, end: next.start }, 'NO')),
    ];
    yield {
      span: word,
      mistake: `a blank splits the tag NO${next.value}`,
      advice: 'remove the blank',
      repairs,
    };
  }
  const tag = closestTag(word.value);
  const previous = line.tokens[line.tokens.indexOf(word) - 1];
  if (tag && previous?.value.toUpperCase() !== 'NO')
    yield respell('a tag', next.kind === ':' ? tag : `${tag}:`);
  const option = next.kind === '=' && closest(word.value, [...RESERVED_OPTIONS, ...BUILD_OPTIONS]);
  if (option) yield respell('an option', option);
  if (next.kind === ':' && /^(?:sha|md)/i.test(word.value)) {
    const advice = 'write sha224, sha256, sha384 or sha512';
    const meant = closest(word.value, DIGEST_BYTES.keys());
    const repairs = meant ? [repair(`Change to ${meant}`, replace(word, meant))] : [];
    yield {
      span: word,
      mistake: `${quote(word.value)} is no digest that sudo knows`,
      advice,
      repairs,
      belief: line.found === word ? 'sure' : 'possible',
    };
  }
}

/** A slip must not turn a tag into its opposite, so "NO" stays as it was typed. */
function closestTag(word: string): string | undefined {
  const letters = word.replace(/password/i, 'PASSWD');
  if (TAGS.has(letters)) return letters;
  const negative = /^(?:n|on|.o.{4})/i.test(letters) && !/^(?:log|fol)/i.test(letters);
  return closest(
    letters,
    [...TAGS.values()].filter(({ on }) => on !== negative).map(({ name }) => name),
  );
}

function* guessOrder(line: BrokenLine): Iterable<Guess> {
  const { text, tokens, index, found } = line;
  if (found.kind !== '(' && found.kind !== 'option' && found.kind !== 'tag') return;
  const advice = 'keep the order (RUNAS) OPTION=VALUE TAG: !COMMAND';
  if (!lastOf(line, '=') || tokens[0]?.kind === 'alias-keyword') {
    const mistake = 'an alias or a Defaults line lists only commands';
    yield {
      span: found,
      mistake,
      advice: `move ${found.kind === '(' ? 'the runas list' : found.value} to the rule`,
      repairs: [],
      belief: 'sure',
    };
    return;
  }
  let first = index;
  while (tokens[first - 1]?.kind === 'tag' || tokens[first - 1]?.kind === '!') first--;
  while (found.kind === '(' && tokens[first - 3]?.kind === 'option') first -= 3;
  const close =
    found.kind === '('
      ? tokens.slice(index).find(({ kind }) => kind === ')')
      : tokens[index + (found.kind === 'tag' ? 0 : 2)];
  const head = tokens[first];
  if (!head || !close || first === index) return;
  const span = { start: found.start, end: close.end };
  const [moved, passed] = [textOf(text, span), text.slice(head.start, found.start).trimEnd()];
  const repairs = [
    repair(
      `Move ${quote(moved)} before ${quote(passed)}`,
      replace({ start: head.start, end: span.end }, `${moved} ${passed}`),
    ),
  ];
  yield { span, mistake: `${quote(moved)} comes after ${quote(passed)}`, advice, repairs, belief: 'sure' };
}
