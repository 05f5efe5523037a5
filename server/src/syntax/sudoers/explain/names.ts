import { textOf, type Span } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import type { Token } from '../cursor';
import { before, inQuotes, insert, lastOf, repair, replace, type Guess } from './guess';

const NAME_KINDS = new Set<Token['kind'] | undefined>([
  'word',
  'alias',
  'all',
  'group',
  'netgroup',
  'address',
]);

/** Mistakes in the names of users, groups, hosts and aliases. */
export function* guessNames(line: BrokenLine): Iterable<Guess> {
  const { found, expected } = line;
  yield* guessHexId(line);
  if (expected === 'alias-name' || expected === 'alias-equals') yield* guessAliasName(line);
  if (found.fault === 'empty-group') yield* guessPrefix(line);
  if (found.kind === 'algorithm' || (found.kind === 'command' && found.value === 'sudoedit')) {
    const span = { start: found.start, end: found.nameEnd };
    const repairs = [repair('Put the name in quotes', replace(span, inQuotes(found.value)))];
    yield {
      span,
      mistake: `${found.value} is a keyword`,
      advice: 'put it in quotes to use it as a name',
      repairs,
    };
  }
  const address = line.tokens.find(
    ({ kind, end }) => kind === 'address' && end <= found.start && line.text.charAt(end) === '.',
  );
  if (address) {
    const mistake = 'an IPv6 address ends in dotted numbers';
    yield { span: address, mistake, advice: 'write its last two groups in hex', repairs: [], belief: 'sure' };
  }
  if (NAME_KINDS.has(found.kind) && NAME_KINDS.has(before(line)?.kind) && !lastOf(line, 'setting'))
    yield* guessBlanks(line);
}

/** `%#0x14` is gid 0 and then a word, so any other repair would hand the rule to wheel. */
function* guessHexId({ text, tokens }: BrokenLine): Iterable<Guess> {
  for (const [index, id] of tokens.entries()) {
    const rest = tokens[index + 1];
    if (rest?.start !== id.end || !/^(%:?)?#0$/.test(textOf(text, id))) continue;
    const span = { start: id.end - 1, end: rest.end };
    const written = textOf(text, span);
    if (!/^0x[\da-f]{1,16}$/i.test(written)) continue;
    const decimal = String(BigInt(written));
    yield {
      span,
      mistake: `the id ${quote(written)} is hexadecimal`,
      advice: `write ${decimal}`,
      repairs: [repair(`Write it as ${decimal}`, replace(span, decimal))],
      belief: 'sure',
    };
  }
}

function* guessAliasName(line: BrokenLine): Iterable<Guess> {
  const { text, found, tokens, index } = line;
  if (line.expected === 'alias-name' && (found.kind === 'all' || found.kind === 'option')) {
    const mistake = `${found.value} is a reserved word`;
    yield { span: found, mistake, advice: 'give the alias another name', repairs: [], belief: 'sure' };
  }
  const first = line.expected === 'alias-name' ? index : index - 1;
  let last = first;
  while (NAME_KINDS.has(tokens[last + 1]?.kind)) last++;
  if (tokens[last + 1]?.kind !== '=' || !NAME_KINDS.has(tokens[first]?.kind)) return;
  const span = { start: (tokens[first] as Token).start, end: (tokens[last] as Token).end };
  const written = textOf(text, span);
  const name = written
    .toUpperCase()
    .split(/[^A-Z0-9_]+/)
    .filter(Boolean)
    .join('_');
  const valid = /^[A-Z]/.test(name);
  yield {
    span,
    mistake: `${quote(written)} is not an alias name`,
    advice: `an alias name takes only capitals, digits and underscores, so ${valid ? `write ${quote(name)}` : 'start it with a capital'}`,
    repairs: valid ? [repair(`Change to ${quote(name)}`, replace(span, name))] : [],
    belief: 'sure',
  };
}

/** `%"a b"` and `% wheel` */
function* guessPrefix({ text, found, tokens, index }: BrokenLine): Iterable<Guess> {
  const prefix = textOf(text, found);
  const name = tokens[index + 1];
  if (name?.kind !== 'word' && name?.kind !== 'alias') return;
  const span = { start: found.start, end: name.end };
  if (text.charAt(name.start) === '"') {
    const repairs = [
      repair(`Move ${quote(prefix)} inside the quotes`, replace(span, inQuotes(prefix + name.value))),
    ];
    yield {
      span,
      mistake: `${quote(prefix)} stands outside the quotes`,
      advice: 'move it inside them',
      repairs,
      belief: 'likely',
    };
  } else {
    const repairs = [repair('Remove the blank', replace({ start: found.end, end: name.start }, ''))];
    yield {
      span,
      mistake: `a blank separates ${quote(prefix)} from its name`,
      advice: 'remove the blank',
      repairs,
    };
  }
}

/** Names side by side: one name with blanks in it, or a list without its commas. */
function* guessBlanks(line: BrokenLine): Iterable<Guess> {
  const { text, tokens, index, expected } = line;
  let [first, last] = [index, index];
  while (NAME_KINDS.has(tokens[first - 1]?.kind)) first--;
  while (NAME_KINDS.has(tokens[last + 1]?.kind)) last++;
  // A rule's users and hosts have only a blank between them, so the last name of the run may be a host.
  const runs = [tokens.slice(first, last + 1)];
  if (expected === 'host-equals' || expected === 'host') runs.unshift(tokens.slice(first, last));
  for (const run of runs) {
    const [head, ...others] = run;
    const tail = others.at(-1);
    // A comma before a stray ALL would open the list to everybody.
    if (!head || !tail || others.some(({ kind }) => kind === 'all')) continue;
    const span: Span = { start: head.start, end: tail.end };
    const written = textOf(text, span);
    if (run.some(({ end }, at) => end === run[at + 1]?.start)) continue;
    const commas = {
      title: 'Add commas between the names',
      edits: run.slice(0, -1).map(({ end }) => insert(end, ',')),
    };
    const isOneName =
      head.kind !== 'all' &&
      head.kind !== 'address' &&
      !/["\n]/.test(written) &&
      others.every(({ kind }) => kind === 'word' || kind === 'alias') &&
      run.some(({ kind }) => kind !== 'alias');
    if (!isOneName) {
      yield {
        span,
        mistake: `no commas separate the names in ${quote(written)}`,
        advice: 'put commas between them',
        repairs: [commas],
      };
      continue;
    }
    const name = run.map(({ value }) => value).join(' ');
    const joined = [
      repair(`Put the name in quotes: ${quote(name)}`, replace(span, inQuotes(name))),
      repair('Escape the space', replace(span, run.map((token) => textOf(text, token)).join('\\ '))),
    ];
    yield {
      span,
      mistake: `a space ends a name, and ${quote(written)} has one`,
      advice:
        'put the name in quotes or escape the space with a backslash, or put commas between several names',
      // An alias is there to list several names.
      repairs: expected === 'alias-end' && head.kind === 'word' ? [commas, ...joined] : [...joined, commas],
    };
  }
}
