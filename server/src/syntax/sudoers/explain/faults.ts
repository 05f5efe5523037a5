import { textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import { DIGEST_BYTES } from '../keywords';
import { contentEnd, insert, lastOf, repair, type Guess } from './guess';

/** Text that is no token at all. */
export function* guessFaults(line: BrokenLine): Iterable<Guess> {
  const { text, found } = line;
  const written = textOf(text, found);
  const guessOf = (mistake: string, advice: string, ...repairs: Guess['repairs']): Guess => ({
    span: found,
    mistake,
    advice,
    repairs,
    belief: 'sure',
  });
  if (found.fault === 'open-string') {
    const close = repair(
      'Close the quote at the end of the line',
      insert(Math.max(found.start + 1, contentEnd(line)), '"'),
    );
    yield guessOf(
      'this quote is never closed',
      'close it on the same line; a backslash before a quote hides it',
      close,
    );
  } else if (found.fault === 'empty-string') {
    yield guessOf(
      'a quoted string is empty',
      line.expected === 'setting-value' ? 'turn a setting off with !name' : 'put a name in it',
    );
  } else if (found.fault === 'empty-group') {
    yield guessOf(
      `no name follows ${quote(found.value)}`,
      `write the ${written.includes('+') ? 'netgroup' : 'group'}'s name straight after it`,
    );
  } else if (found.fault === 'ipv6') {
    yield guessOf(`${quote(written)} has "::" more than once`, 'write all but one run of zeros out');
  } else if (found.fault === 'digest') {
    const algorithm = lastOf(line, 'algorithm')?.value ?? '';
    const digits = 2 * (DIGEST_BYTES.get(algorithm) ?? 0);
    yield guessOf(
      `this ${algorithm} digest has the wrong length (${written.length} characters)`,
      `write all ${digits} hex digits, or the same in base64`,
    );
  } else if (found.fault === 'argument-escape') {
    const remove = repair('Remove the backslash', { start: found.start, end: found.start + 1, newText: '' });
    yield guessOf(
      `${quote(written)} is no escape that sudo knows in arguments`,
      'remove the backslash, or make the arguments a regular expression from ^ to $',
      remove,
    );
  } else if (found.fault === 'open-regex') {
    const mend =
      text.charAt(found.end) === '#' && /\S/.test(text.charAt(found.end - 1))
        ? repair('Escape the "#"', insert(found.end, '\\'))
        : repair('End the regular expression with "$"', insert(found.start + written.trimEnd().length, '$'));
    const literal = repair('Escape the "^"', insert(found.start, '\\'));
    yield guessOf(
      'this regular expression has no "$" before the line or a "#" ends it',
      'arguments that start with "^" are a regular expression, so end it with "$", and write a "#" in it as \\#',
      mend,
      literal,
    );
  } else if (/^#-?\d/.test(text.slice(found.start, found.start + 3)) && line.expected.endsWith('-end')) {
    const span = { start: found.start, end: found.start + 2 };
    const comment = repair('Make it a comment', insert(found.start + 1, ' '));
    const escape = repair('Escape the "#"', insert(found.start, '\\'));
    const repairs = /\s/.test(text.charAt(found.start - 1)) ? [comment, escape] : [escape];
    yield {
      ...guessOf(
        '"#" before a digit starts a user id and not a comment',
        'put a blank after it for a comment, or escape it as \\#',
        ...repairs,
      ),
      span,
    };
  }
}
