import { hideHashes } from './hashes';
import { revealHoles } from './holes';

/** What is said of a mistake. Both parts start in lower case unless with a name, and have no final stop. */
export interface Wording {
  /** What is wrong, point first, in about 80 characters at most. */
  readonly message: string;
  /** The consequence and the way out. */
  readonly help: string;
}

/** Both parts, for a place that has room for only one line. */
export function inOneLine({ message, help }: Wording): string {
  return `${message}: ${help}`;
}

/** "a", "a and b", "a, b and c", and past `most` items "a, b, c and 4 more". */
export function listOf(items: readonly string[], most = 6, conjunction: 'and' | 'or' = 'and'): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.slice(-1).join('')}`;
}

/** "1 role", "2 roles". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** At most `longest` characters of a text, with an ellipsis if it has more. */
export function shortened(written: string, longest: number): string {
  const text = revealHoles(written);
  return text.length > longest ? `${text.slice(0, longest).toWellFormed()}…` : text;
}

const LONGEST_QUOTE = 80;

/** Users' text inside a message: in quotes, cut short, with invisible characters spelt out. */
export function quote(written: string): string {
  const text = revealHoles(written);
  if (text.length <= LONGEST_QUOTE) return `"${visible(text)}"`;
  // Half a hash no longer looks like one.
  const head = hideHashes(text.slice(0, 2 * LONGEST_QUOTE)).slice(0, LONGEST_QUOTE);
  return `"${visible(head.toWellFormed())}…"`;
}

const ESCAPES: Record<string, string> = { '\r': '\\r', '\n': '\\n', '\t': '\\t' };

/** CI runners obey "::error" at the start of a line, and "##[error]" anywhere. No IPv6 group has five letters. */
const CI_COMMAND = /:(?=:[a-z-]{5})(?<=^\s*:)/i;
const LEGACY_CI_COMMAND = /\[(?<=##(?:vso)?\[)/g;

/** Spells out control and format characters, so that text cannot drive a terminal or hide itself. Hides hashes. */
export function visible(text: string): string {
  return hideHashes(revealHoles(text))
    .replace(CI_COMMAND, '\\x3A')
    .replace(LEGACY_CI_COMMAND, '\\x5B')
    .replace(/[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu, (character) => {
      const code = character.codePointAt(0) ?? 0;
      // Bytes that are not UTF-8 are carried as the lone surrogates U+DC80 to U+DCFF.
      const byte = code >= 0xdc80 && code <= 0xdcff ? code - 0xdc00 : code;
      const hex = byte.toString(16).toUpperCase();
      return (
        ESCAPES[character] ?? (byte <= 0xff ? `\\x${hex.padStart(2, '0')}` : `<U+${hex.padStart(4, '0')}>`)
      );
    });
}
