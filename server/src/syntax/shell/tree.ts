import type { Span } from '../../util/text';

/** The variables that a file such as rc.conf or security.conf sets. Nothing in it is ever run. */
export interface ShellTree {
  /** In text order. `unset NAME` counts as assigning the empty string. */
  readonly assignments: readonly Assignment[];
  /** From the "#" to the end of the line. */
  readonly comments: readonly Span[];
}

export interface Assignment extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  /** Everything after the "=", quotes included. */
  readonly valueSpan: Span;
  /** What the variable holds afterwards. Undefined where only running the file would tell. */
  readonly value: string | undefined;
  /** The value without its quotes, if it is spelt out in full, even where it may never be assigned. */
  readonly literal: Literal | undefined;
}

export interface Literal {
  readonly text: string;
  /** Where each character of `text` stands in the file. */
  readonly offsets: readonly number[];
}
