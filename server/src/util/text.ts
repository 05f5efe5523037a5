import { lastAtOrBefore } from './collections';

/** A half-open range of UTF-16 offsets into a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Span {
  readonly newText: string;
}

export const BYTE_ORDER_MARK = '\uFEFF';

/** Whether a cursor at `offset` is in the span or at either edge. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The span that a cursor touches, among spans in text order. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[lastAtOrBefore(spans, offset, ({ start }) => start)];
  return span && offset <= span.end ? span : undefined;
}

export function textOf(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

export function lineStartAt(text: string, offset: number): number {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  return start === 0 && text.startsWith(BYTE_ORDER_MARK) ? 1 : start;
}

/** The offset just past the line ending of the line at `offset`, or the end of the text. */
export function nextLineAt(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length;
}

/** The end of a line's span, before the CR of a CRLF ending. */
export function endBeforeReturn(text: string, { end }: Span): number {
  return text[end - 1] === '\r' ? end - 1 : end;
}

/** The line ending that new lines of this text should get. */
export function lineEndingOf(text: string): string {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}

/** Removes the whole lines that a span touches. */
export function deleteLines(text: string, span: Span): TextEdit {
  return { start: lineStartAt(text, span.start), end: nextLineAt(text, span.end), newText: '' };
}

/** Inserts lines at the start of a line or at the end of the text, ending an unfinished last line first. */
export function insertLines(text: string, offset: number, lines: readonly string[]): TextEdit {
  const ending = lineEndingOf(text);
  const lead = lineStartAt(text, offset) < offset ? ending : '';
  return { start: offset, end: offset, newText: lead + lines.map((line) => line + ending).join('') };
}

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) throw new Error(`Edits overlap at offset ${edit.start}`);
    result += text.slice(done, edit.start) + edit.newText;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** The size of text on disk. A lone surrogate stands for one byte that is not UTF-8. */
export function byteLength(text: string): number {
  let bytes = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    if (code < 0x80 || (code >= 0xd800 && code <= 0xdfff)) bytes += 1;
    else bytes += code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return bytes;
}

/** One edit that turns a text into another: from the first line that differs to the last. */
export function differenceOf(before: string, after: string): TextEdit {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  const start = Math.min(head, lineStartAt(before, head));
  let tail = 0;
  while (tail < shortest - start && before[before.length - 1 - tail] === after[after.length - 1 - tail])
    tail++;
  const end = tail === 0 ? before.length : nextLineAt(before, before.length - tail);
  return { start, end, newText: after.slice(start, after.length - (before.length - end)) };
}
