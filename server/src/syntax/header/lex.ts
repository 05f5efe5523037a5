import { lastAtOrBefore } from '../../util/collections';
import { BYTE_ORDER_MARK, type Span } from '../../util/text';
import type { Token } from './tree';

interface Lexed {
  /** The tokens of each logical line that has any. */
  readonly lines: readonly (readonly Token[])[];
  readonly comments: readonly (Span & { readonly leading: boolean })[];
  /** Where a comment opens that never closes. */
  readonly unterminated: number | undefined;
}

/** Splits C text into preprocessing tokens. A continuation may fall anywhere, even inside a token. */
export function lex(original: string): Lexed {
  const { text, spanOf } = spliced(original);
  const lines: Token[][] = [];
  const comments: Lexed['comments'][number][] = [];
  let line: Token[] = [];
  let unterminated: number | undefined;

  for (let at = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0; at < text.length;) {
    const start = at;
    const character = text.charAt(at);
    if (character === '\n' || character === '\r') {
      if (line.length > 0) {
        lines.push(line);
        line = [];
      }
      at++;
    } else if (' \t\f\v\0'.includes(character)) {
      at++;
    } else if (text.startsWith('/*', at)) {
      const close = text.indexOf('*/', at + 2);
      at = close < 0 ? text.length : close + 2;
      const span = spanOf(start, at);
      if (close < 0) unterminated = span.start;
      comments.push({ start: span.start, end: span.end, leading: line.length === 0 });
    } else if (text.startsWith('//', at)) {
      at = endOf(REST_OF_LINE, text, at);
      const span = spanOf(start, at);
      comments.push({ start: span.start, end: span.end, leading: line.length === 0 });
    } else {
      const { kind, end } = scanToken(text, at);
      const span = spanOf(start, end);
      line.push({ kind, text: text.slice(start, end), start: span.start, end: span.end });
      at = end;
    }
  }
  if (line.length > 0) lines.push(line);
  return { lines, comments, unterminated };
}

const REST_OF_LINE = /[^\r\n]*/y;
const IDENTIFIER = /[A-Za-z_$][\w$]*/y;
const NUMBER_START = /\.?\d/y;
const NUMBER_PART = /[\w.]*/y;
const PUNCTUATOR = /\.\.\.|##|<<=?|>>=?|&&|\|\||\+\+|--|->|[-+*/%&|^<>=!]=|[^]/uy;

export function scanToken(text: string, start: number): { kind: Token['kind']; end: number } {
  const first = text[start];
  if (first === '"' || first === "'") {
    return { kind: first === '"' ? 'string' : 'character', end: endOfQuoted(text, start) };
  }
  let end = endOf(IDENTIFIER, text, start);
  if (end > start) return { kind: 'identifier', end };
  if (endOf(NUMBER_START, text, start) === start) {
    return { kind: 'punctuator', end: Math.max(start + 1, endOf(PUNCTUATOR, text, start)) };
  }
  // A sign after "e" or "p" belongs to the number, so that 0x1e+1 is one bad number, as it is for a compiler.
  end = endOf(NUMBER_PART, text, start);
  while (/^[ep][+-]/i.test(text.slice(end - 1, end + 1))) end = endOf(NUMBER_PART, text, end + 1);
  return { kind: 'number', end };
}

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** A quote that does not close runs to the end of its line. */
function endOfQuoted(text: string, start: number): number {
  let escaped = false;
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === '\n' || character === '\r') return at;
    if (!escaped && character === text[start]) return at + 1;
    escaped = !escaped && character === '\\';
  }
  return text.length;
}

/** The text without its line continuations, and the way back to offsets in the original. */
function spliced(original: string): { text: string; spanOf: (start: number, end: number) => Span } {
  const cuts: { at: number; removed: number }[] = [];
  let removed = 0;
  const text = original.replace(/\\[ \t]*(?:\r\n?|\n)/g, (cut: string, offset: number) => {
    cuts.push({ at: offset - removed, removed: (removed += cut.length) });
    return '';
  });
  const restore = (offset: number): number =>
    offset + (cuts[lastAtOrBefore(cuts, offset, ({ at }) => at)]?.removed ?? 0);
  return { text, spanOf: (start, end) => ({ start: restore(start), end: restore(end - 1) + 1 }) };
}
