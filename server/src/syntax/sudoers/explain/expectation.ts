import { textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import type { Expected } from '../grammar';
import { PATH_MAX } from '../values';
import { before, insert, lastOf, repair, replace, type Guess } from './guess';

const RULE = 'write a rule as USER HOST = (RUNAS) TAG: COMMAND';
const ALIAS = 'write a definition as NAME = ITEM, ITEM';
const DEFAULTS = 'write settings as name, !name or name=value, with commas between them';
const DIGEST = 'write it as sha256:DIGEST /path/to/command';
const INCLUDE = 'write one path after the directive, in quotes if it holds blanks';

/** What was expected, and the form that it is part of. */
const WORDS: Record<Expected, readonly [string, string]> = {
  user: ['a user', 'write a name, %group, #uid, +netgroup or alias; ALL would mean every user'],
  host: ['a host', 'write a host name, address, +netgroup or alias; ALL would mean every host'],
  runas: [
    'a user to run as',
    'write a name, %group, #uid, +netgroup or alias; ALL would mean every user, root included',
  ],
  'runas-group': [
    'a group to run as',
    'write a name without "%", a #gid or an alias; ALL would mean every group',
  ],
  command: ['a command', 'write an absolute path, sudoedit or an alias; ALL would mean every command'],
  'shorter-command': [`a path of less than ${PATH_MAX} bytes`, 'shorten it'],
  'host-equals': ['"=" after the hosts', RULE],
  'runas-close': ['")"', 'write (USER), (USER:GROUP) or (:GROUP)'],
  'option-equals': ['"=" after the option', 'write it as OPTION=VALUE; no alias can have its name'],
  'option-value': ["the option's value", 'write it as OPTION=VALUE'],
  'digest-colon': ['":" after the kind of digest', DIGEST],
  digest: ['a digest in hex or base64', DIGEST],
  algorithm: ['another digest after the comma', DIGEST],
  'digest-command': ['a path or ALL after the digest', DIGEST],
  'alias-name': ['an alias name', 'start it with a capital, and use only capitals, digits and underscores'],
  'alias-equals': ['"=" after the alias name', ALIAS],
  setting: ['the name of a setting', DEFAULTS],
  'setting-value': ['a value', DEFAULTS],
  'include-path': ['a path', INCLUDE],
  'rule-end': ['a comma or the end of the line', RULE],
  'alias-end': ['a comma or the end of the line', ALIAS],
  'defaults-end': ['a comma or the end of the line', DEFAULTS],
  'include-end': ['the end of the line', INCLUDE],
};

/** What can be said of any broken line. */
export function expectation(line: BrokenLine): Guess {
  const { text, found, expected } = line;
  const [what, advice] = WORDS[expected];
  const ended = found.kind === 'end' || found.kind === 'eof';
  const mistake = ended
    ? `expected ${what}, but the ${found.kind === 'end' ? 'line' : 'file'} ends`
    : `expected ${what}, but found ${quote(textOf(text, found))}`;
  return { span: ended ? (before(line) ?? found) : found, mistake, advice, repairs: [] };
}

const MISSING: Partial<Record<Expected, readonly string[]>> = {
  'host-equals': [' =', ','],
  'runas-close': [')', ','],
  'option-equals': ['='],
  'digest-colon': [':'],
  'alias-equals': [' ='],
  'rule-end': [','],
  'alias-end': [','],
  'defaults-end': [','],
};

/** One mark too few or too many. */
export function* guessPunctuation(line: BrokenLine): Iterable<Guess> {
  const { text, found, expected } = line;
  const previous = before(line);
  const { span, mistake } = expectation(line);
  for (const mark of MISSING[expected] ?? []) {
    if (!previous) break;
    if (found.kind === ':' && mark === ' =') {
      yield {
        span,
        mistake,
        advice: 'write "=" instead',
        repairs: [repair('Change to "="', replace(found, '='))],
      };
    }
    // An ALL that strayed here is more likely a host, a group or a command that lost its mark than one more item.
    if (mark === ',' && found.kind === 'all') continue;
    const what = `${quote(mark.trim())} after ${quote(textOf(text, previous))}`;
    yield {
      span,
      mistake,
      advice: `add ${what}`,
      repairs: [repair(`Add ${what}`, insert(previous.end, mark))],
    };
  }

  if (expected === 'setting-value') return;
  for (const token of [found, previous]) {
    const written = token ? textOf(text, token) : '';
    // Dropping a "!" would turn a denial into a grant.
    if (!token || !/^[,:=();.>\\]$/.test(written)) continue;
    // Without its runas list, a command runs as root.
    if (written === '(' && found.kind !== '(' && /^[^(]*\)/.test(text.slice(token.end, line.end))) continue;
    const repairs = [repair(`Remove the extra ${quote(written)}`, replace(token, ''))];
    yield { span: token, mistake, advice: `remove the extra ${quote(written)}`, repairs };
  }
}

/** Marks that sudo reads as part of a word, or that make it give up far from them. */
export function* guessHiddenMarks(line: BrokenLine): Iterable<Guess> {
  const { text, tokens, found, index } = line;
  if (tokens[0]?.kind === 'defaults') return;
  for (const word of [before(line), found]) {
    if (word?.kind !== 'word' || text.charAt(word.end - 1) !== ';') continue;
    const span = { start: word.end - 1, end: word.end };
    const repairs = [
      repair('Remove the ";"', replace(span, '')),
      repair('Change to a comma', replace(span, ',')),
    ];
    yield {
      span,
      mistake: 'a ";" neither ends a line nor separates items',
      advice: 'remove it or write a comma',
      repairs,
    };
  }
  const equals = lastOf(line, '=');
  const close = tokens.find(({ kind }, at) => at >= index && kind === ')');
  const first = equals && tokens[tokens.indexOf(equals) + 1];
  if (first && close && !lastOf(line, '(')) {
    const repairs = [repair('Add the "("', insert(first.start, '('))];
    yield { span: close, mistake: 'this ")" has no "("', advice: 'open the runas list with "("', repairs };
  }
}
