import { lastAtOrBefore } from './collections';
import { derived } from './derived';
import { BYTE_ORDER_MARK } from './text';

/** Counted from 0, in UTF-16 units, as the language server protocol counts. */
interface Position {
  readonly line: number;
  readonly character: number;
}

/** Converts between offsets and positions. As in editors, a byte-order mark takes no column. */
export class Lines {
  private readonly starts: number[];

  /** Unix tools end a line at LF alone. Editors also end one at a lone CR. */
  constructor(
    private readonly text: string,
    convention: 'unix' | 'editor' = 'unix',
  ) {
    this.starts = [text.startsWith(BYTE_ORDER_MARK) ? 1 : 0];
    const plain = convention === 'editor' && text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
    for (let at = plain.indexOf('\n'); at >= 0; at = plain.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  positionAt(offset: number): Position {
    const within = Math.min(offset, this.text.length);
    const line = Math.max(
      0,
      lastAtOrBefore(this.starts, within, (start) => start),
    );
    return { line, character: Math.max(0, within - this.startOf(line)) };
  }

  offsetAt({ line, character }: Position): number {
    return this.startOf(line) + Math.max(0, Math.min(character, this.textOf(line).length));
  }

  /** A line's text, without its ending. */
  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n$|\r$/, '');
  }

  private startOf(line: number): number {
    return this.starts[Math.max(0, line)] ?? this.text.length;
  }
}

/** A compiler and a reader of JSON end lines as editors do. */
export const linesOf = derived(
  ({ text, kind }: { readonly text: string; readonly kind?: string }) =>
    new Lines(text, kind === 'header' || kind === 'config' ? 'editor' : 'unix'),
);
