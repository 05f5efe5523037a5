import { BACKSLASH, CR, QUOTE, blanksEnd, continuationAt, newlineAt } from './characters';
import type { Cursor } from './cursor';

/** Reads a quoted string as a word. In it, a backslash is itself unless a quote or the line's end follows. */
export function readString(cursor: Cursor): void {
  const { text, at: start } = cursor;
  let value = '';
  let copied = start + 1;
  let at = copied;
  for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(at)) {
    if (at >= text.length || newlineAt(text, at) >= 0) {
      cursor.at = at;
      return cursor.refuse('open-string', start, at);
    }
    const newline = code === BACKSLASH ? continuationAt(text, at) : -1;
    if (newline >= 0) {
      value += text.slice(copied, at);
      at = copied = blanksEnd(text, cursor.lineAfter(newline));
    } else if (code === BACKSLASH && text.charCodeAt(at + 1) === QUOTE) {
      value += text.slice(copied, at);
      copied = at + 1;
      at += 2;
    } else {
      at++;
    }
  }
  value += text.slice(copied, at);
  cursor.take('word', at + 1, value);
  if (value === '') cursor.refuse('empty-string', start, at + 1);
  else if (value.includes('\r')) {
    let stray = start;
    while (text.charCodeAt(stray) !== CR || newlineAt(text, stray) >= 0) stray++;
    cursor.refuse('stray', stray, stray + 1);
  }
}
