import type { AliasKind } from '../syntax/sudoers/tree';
import type { Place } from './policy';

/** A `constant` is a header's identifier, and a `gid` is a number that stands for a group. */
export type SymbolKind = 'user' | 'group' | 'gid' | 'constant' | 'kauth' | AliasKind;

export interface PolicySymbol {
  readonly kind: SymbolKind;
  readonly name: string;
}

/** One place where a file names something. The place covers the name alone, without prefix or quotes. */
export interface Occurrence extends PolicySymbol, Place {
  readonly defines: boolean;
}
