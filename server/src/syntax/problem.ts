import type { Span, TextEdit } from '../util/text';
import type { Wording } from '../util/wording';

/** Something wrong that a reader sees in one file's text. A rule turns it into a finding. */
export interface Problem<Code extends string = string> extends Span, Wording {
  readonly code: Code;
  readonly repairs?: readonly Repair[];
  /** More text at the end of the line could mend it. */
  readonly unfinished?: boolean;
}

/** A way to mend a problem, within the same file. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** The line does nothing afterwards. */
  readonly inert?: boolean;
}
