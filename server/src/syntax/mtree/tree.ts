import type { Span } from '../../util/text';
import type { Problem } from '../problem';

/** The lines of an mtree(8) specification. One file may continue another, so the policy resolves paths and defaults. */
export interface MtreeTree {
  readonly lines: readonly MtreeLine[];
  /** From the "#" to the end of the line. */
  readonly comments: readonly Span[];
  readonly problems: readonly Problem[];
}

/** A logical line, from its first word to its last. `up` is "..". */
export interface MtreeLine extends Span {
  readonly kind: 'entry' | 'set' | 'unset' | 'up';
  /** The first word. An entry's has its escapes decoded. */
  readonly name: MtreeWord;
  /** Only the keywords that mtree knows. */
  readonly keywords: readonly Keyword[];
}

export interface MtreeWord extends Span {
  readonly text: string;
}

export interface Keyword extends Span {
  readonly name: string;
  /** Absent for a keyword that takes none, in /unset, and where the value has a problem. */
  readonly value: MtreeWord | undefined;
}
