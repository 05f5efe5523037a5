import {
  BACKSLASH,
  CARET,
  COLON,
  COMMA,
  CR,
  DOLLAR,
  EQUALS,
  HASH,
  LF,
  blanksEnd,
  continuationAt,
  isBlank,
  isIn,
  setOf,
} from './characters';
import type { Cursor } from './cursor';

const ENDS_ARGUMENT = setOf('#\\:, \t\r\n');
const ESCAPED_PUNCTUATION = setOf(':\\,= \t#');
const ESCAPED_WILDCARD = setOf('*?[]!^');

/** Extends the current command token over its arguments, or turns it into a fault. */
export function readArguments(cursor: Cursor): void {
  const { text } = cursor;
  let pattern = '';
  let start = -1;
  let end = cursor.at;
  let badEscape = -1;
  let at = cursor.at;
  for (;;) {
    const code = text.charCodeAt(at);
    if (isBlank(code)) {
      at++;
      continue;
    }
    let next = at + 1;
    let piece: string;
    if (code === BACKSLASH) {
      const newline = continuationAt(text, at);
      if (newline >= 0) {
        at = cursor.lineAfter(newline);
        continue;
      }
      const escaped = text.charCodeAt(next);
      if (isIn(ESCAPED_PUNCTUATION, escaped)) piece = text.charAt(next++);
      else if (isIn(ESCAPED_WILDCARD, escaped)) piece = text.slice(at, ++next);
      else [piece, badEscape] = ['\\', badEscape < 0 ? at : badEscape];
    } else if (
      code === LF ||
      code === COMMA ||
      code === COLON ||
      code === HASH ||
      code === CR ||
      at >= text.length
    ) {
      break;
    } else if (code === CARET && start < 0) {
      return readRegex(cursor, at);
    } else {
      while (!isIn(ENDS_ARGUMENT, text.charCodeAt(next))) next++;
      if (code === EQUALS && next === at + 1) break;
      piece = text.slice(at, next);
    }
    if (start < 0) start = at;
    else if (at > end) pattern += ' ';
    pattern += piece;
    at = end = next;
  }
  cursor.at = at;
  cursor.end = end;
  cursor.args = start < 0 ? undefined : { start, end, text: pattern };
  if (badEscape >= 0) cursor.refuse('argument-escape', badEscape, badEscape + 2);
}

/** Arguments that start with "^" run to the first unescaped "$", and keep their blanks and backslashes. */
function readRegex(cursor: Cursor, start: number): void {
  const { text } = cursor;
  let pattern = '';
  let continued = false;
  let at = start;
  for (let code = CARET; code !== DOLLAR; code = text.charCodeAt(at)) {
    if (code === HASH || code === CR || code === LF || at >= text.length) {
      cursor.at = at;
      return cursor.refuse('open-regex', start, at);
    }
    const newline = code === BACKSLASH ? continuationAt(text, at) : -1;
    if (newline >= 0) {
      [at, continued] = [cursor.lineAfter(newline), true];
    } else if (code === BACKSLASH && text.charCodeAt(at + 1) !== CR) {
      pattern += text.slice(at, (at += 2));
    } else if (continued) {
      [at, continued] = [blanksEnd(text, at), false];
    } else {
      pattern += text.charAt(at++);
    }
  }
  cursor.at = cursor.end = at + 1;
  cursor.args = { start, end: at + 1, text: `${pattern}$` };
}
