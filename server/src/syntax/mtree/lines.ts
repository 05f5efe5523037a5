import { lastAtOrBefore } from '../../util/collections';
import { BYTE_ORDER_MARK, nextLineAt, type Span } from '../../util/text';

/** Physical lines joined at their final backslashes, without comments. */
export class LogicalLine {
  text = '';
  private readonly pieces: { readonly index: number; readonly offset: number }[] = [];

  add(piece: string, offset: number): void {
    this.pieces.push({ index: this.text.length, offset });
    this.text += piece;
  }

  /** Where some characters of `text` stand in the file. */
  spanOf(start: number, end: number): Span {
    return { start: this.offsetOf(start), end: this.offsetOf(end - 1) + 1 };
  }

  private offsetOf(index: number): number {
    const piece = this.pieces[lastAtOrBefore(this.pieces, index, (piece) => piece.index)];
    return piece ? piece.offset + index - piece.index : index;
  }
}

interface SplitText {
  readonly lines: readonly LogicalLine[];
  readonly comments: readonly Span[];
  /** Carriage returns that mtree would take for part of a word. The lines are read as if they were absent. */
  readonly carriageReturns: readonly number[];
}

export function splitLines(text: string): SplitText {
  const lines: LogicalLine[] = [];
  const comments: Span[] = [];
  const carriageReturns: number[] = [];
  let continued: LogicalLine | undefined;

  for (let start = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0; start < text.length;) {
    const next = nextLineAt(text, start);
    let end = text[next - 1] === '\n' ? next - 1 : next;
    const endsInReturn = end > start && text[end - 1] === '\r';
    if (endsInReturn) end--;

    let at = start;
    while (at < end && text[at] !== '#') at += text[at] === '\\' ? 2 : 1;
    const continues = at > end;
    const piece = text.slice(start, continues ? end - 1 : at);
    if (at < end) comments.push({ start: at, end });
    else if (endsInReturn && (continues || (piece + (continued?.text ?? '')).trim() !== ''))
      carriageReturns.push(end);

    const line = continued ?? new LogicalLine();
    if (!continued) lines.push(line);
    line.add(piece, start);
    continued = continues ? line : undefined;
    start = next;
  }
  return { lines, comments, carriageReturns };
}
