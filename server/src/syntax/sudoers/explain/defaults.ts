import { SUDO_SETTINGS } from '../../../facts/sudo-defaults';
import { closest } from '../../../util/spelling';
import { textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import type { Token } from '../cursor';
import { before, contentEnd, inQuotes, lastOf, repair, replace, type Guess } from './guess';

export function* guessDefaults(line: BrokenLine): Iterable<Guess> {
  if (line.tokens[0]?.kind !== 'defaults') return;
  const { text, found, expected } = line;
  const name = lastOf(line, 'setting');
  const isOperator = found.kind === '=' || found.kind === '+=' || found.kind === '-=';
  if (isOperator && name === before(line) && name && before(line, 2)?.kind === '!') {
    const mistake = `${quote(`!${name.value}`)} is given a value`;
    yield { span: found, mistake, advice: 'remove either the "!" or the value', repairs: [], belief: 'sure' };
  }
  yield* guessSpelling(line, expected === 'defaults-end' && name?.end === found.start ? name : found);
  yield* name ? guessUnquoted(line, name) : guessEmptyBinding(line, line.tokens[0]);
  const { type = 'flag' } = SUDO_SETTINGS.get(name?.value ?? '') ?? {};
  if (
    name &&
    name === before(line) &&
    name.end < found.start &&
    type !== 'flag' &&
    !SUDO_SETTINGS.has(found.value)
  ) {
    const repairs = [repair('Add the "="', replace({ start: name.end, end: found.start }, '='))];
    yield {
      span: found,
      mistake: `"=" is missing between ${quote(name.value)} and its value`,
      advice: 'put one between them',
      repairs,
    };
  }
  const command = lastOf(line, 'command');
  if (command && !name && /^[-/]/.test(text.charAt(found.start))) {
    const mistake = 'a command after "Defaults!" has arguments';
    const advice = 'put the command and its arguments in a Cmnd_Alias, and name that here';
    yield { span: { start: command.start, end: found.end }, mistake, advice, repairs: [], belief: 'sure' };
  }
}

/** `Defaults: !lecture` and `Defaults!lecture` */
function* guessEmptyBinding(line: BrokenLine, keyword: Token): Iterable<Guess> {
  const { text, found } = line;
  const name = found.kind === '=' || found.kind === 'end' ? before(line) : found;
  if (keyword.value === 'Defaults' || !name || !SUDO_SETTINGS.has(name.value)) return;
  const mark = { start: keyword.end - 1, end: keyword.end };
  const spaced = keyword.value.endsWith('!') ? ' !' : /\s/.test(text.charAt(mark.end)) ? '' : ' ';
  yield {
    span: keyword,
    mistake: `${quote(keyword.value)} does not say what the setting is for`,
    advice: `${name.value} is read as what it applies to, and not as a setting; name that first, or put a blank straight after Defaults if the setting is for everybody`,
    repairs: [repair('Make it a setting for everybody', replace(mark, spaced))],
  };
}

/** A name with a capital, a digit or a hyphen in it, which no setting has. */
function* guessSpelling(line: BrokenLine, { start }: Token): Iterable<Guess> {
  if (line.expected !== 'setting' && start === line.found.start) return;
  const [written = ''] = /^\w(?:\w|[.-](?!=))*/.exec(line.text.slice(start, line.end)) ?? [];
  const meant = closest(written, SUDO_SETTINGS.keys());
  if (!meant || SUDO_SETTINGS.has(written)) return;
  const span = { start, end: start + written.length };
  const repairs = [repair(`Change to ${meant}`, replace(span, meant))];
  yield {
    span,
    mistake: `${quote(written)} is not a setting`,
    advice: `write ${meant}`,
    repairs,
    belief: 'likely',
  };
}

function* guessUnquoted(line: BrokenLine, last: Token): Iterable<Guess> {
  const { text, tokens, found } = line;
  const [operator, value] = tokens.slice(tokens.indexOf(last) + 1);
  if (!operator?.kind.endsWith('=') || !value || value.kind === 'end') return;
  const rest = text.slice(value.start, contentEnd(line));
  // A setting after the value was meant as one: it only lacks its comma.
  if (found !== value && SUDO_SETTINGS.has(found.value)) return;
  const next = [...rest.matchAll(/,[ \t]*!?([a-z_]+)/g)].find((match) => SUDO_SETTINGS.has(match[1] ?? ''));
  const span = { start: value.start, end: value.start + rest.slice(0, next?.index).trimEnd().length };
  const written = textOf(text, span);
  const [mark] = /[ \t,=]|^!/.exec(written) ?? [];
  if (!mark || /["\n]/.test(written)) return;
  const single = /^'.*'$/.test(written);
  const bare = single ? written.slice(1, -1) : written;
  // The items of a list are parted by blanks: within quotes, a comma would become part of a name.
  const isList = SUDO_SETTINGS.get(last.value)?.type === 'list' && last.value !== 'passprompt_regex';
  const quoted = inQuotes(
    isList
      ? bare
          .split(',')
          .map((item) => item.trim())
          .join(' ')
      : bare,
  );
  yield {
    span,
    mistake: single
      ? 'single quotes do not hold a value together'
      : `the value of ${last.value} holds ${mark.trim() ? quote(mark) : 'a blank'}`,
    advice: `put it in double quotes${isList && bare.includes(',') ? ', with blanks between its items' : ''}`,
    repairs: [repair('Put the value in double quotes', replace(span, quoted))],
  };
}
