import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';

/**
 * In milliseconds: how long a line counts as being typed after the last key, with a client that tells where the
 * cursor is and with one that does not. Nothing is held back for good.
 */
const WATCHED_PAUSE = 60_000;
const BLIND_PAUSE = 5_000;

export interface DocumentLine {
  readonly path: string;
  readonly line: number;
}

/** Knows the line that the user is still typing, which is not told that it is unfinished. */
export class Typing {
  private edit: DocumentLine | undefined;
  /** Undefined until the client tells, and null while it is in no document. */
  private cursor: DocumentLine | null | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** `onLeft` is called when a line is left with no edit, so that no check is under way. */
  constructor(private readonly onLeft: () => void) {}

  lineIn(path: string): number | undefined {
    const { edit, cursor } = this;
    return edit?.path === path && (cursor === undefined || isSame(cursor, edit)) ? edit.line : undefined;
  }

  /** Several changes at once, or a whole new text, come from a tool and not from the keyboard. */
  edited(path: string, [change, another]: readonly TextDocumentContentChangeEvent[]): void {
    this.stop();
    if (!change || another || !('range' in change)) return;
    this.edit = { path, line: change.range.start.line + (change.text.match(/\r\n?|\n/g)?.length ?? 0) };
    this.timer = setTimeout(
      () => this.leave(),
      this.cursor === undefined ? BLIND_PAUSE : WATCHED_PAUSE,
    ).unref();
  }

  moved(cursor: DocumentLine | null): void {
    this.cursor = cursor;
    if (this.edit && !isSame(cursor, this.edit)) this.leave();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.edit = undefined;
  }

  private leave(): void {
    this.stop();
    this.onLeft();
  }
}

function isSame(cursor: DocumentLine | null, { path, line }: DocumentLine): boolean {
  return cursor?.path === path && cursor.line === line;
}
