import type {
  AliasDefinition,
  AliasEntry,
  AliasKind,
  CommandItem,
  Item,
  MemberItem,
} from '../../syntax/sudoers/tree';
import { addIfNew, append } from '../../util/collections';
import { derived } from '../../util/derived';
import { comesWith } from '../fragments';
import type { Policy, SudoersFile } from '../policy';
import { gathered } from './sections';

export class Alias {
  constructor(
    readonly kind: AliasKind,
    readonly name: string,
    readonly items: readonly Item[],
    readonly file: SudoersFile,
    readonly entry: AliasEntry,
    private readonly index: number,
  ) {}

  /** Where its name and items are written. This parses the line again. */
  get definition(): AliasDefinition {
    return this.entry.definitions[this.index] as AliasDefinition;
  }
}

interface Aliases {
  /** Every definition in sudo's order, repeated names included. */
  readonly all: readonly Alias[];
  /** The four namespaces. The first definition of a name stands: sudo refuses the later ones. */
  readonly byKind: Readonly<Record<AliasKind, ReadonlyMap<string, Alias>>>;
  /** For a first definition in a template or script, those that other branches have in its place. */
  readonly alternatives: ReadonlyMap<Alias, readonly Alias[]>;
}

const definitionsOf = gathered(({ file, byKind }) => {
  const aliases: Alias[] = [];
  for (const entry of byKind.alias) {
    let index = 0;
    for (const { name, items } of entry.lists)
      aliases.push(new Alias(entry.aliasKind, name, items, file, entry, index++));
  }
  return aliases;
});

export const aliasesOf = derived((policy: Policy): Aliases => {
  const all = definitionsOf(policy);
  const byKind = {
    User_Alias: new Map<string, Alias>(),
    Runas_Alias: new Map<string, Alias>(),
    Host_Alias: new Map<string, Alias>(),
    Cmnd_Alias: new Map<string, Alias>(),
  };
  const alternatives = new Map<Alias, Alias[]>();
  for (const alias of all) {
    const first = byKind[alias.kind].get(alias.name);
    if (!first) byKind[alias.kind].set(alias.name, alias);
    else if (!comesWith(first.file, first.entry.start, alias.file, alias.entry.start))
      append(alternatives, first, alias);
  }
  return { all, byKind, alternatives };
});

/** An alias, and its definitions in other branches. */
export function withAlternatives(policy: Policy, alias: Alias): readonly Alias[] {
  return [alias, ...(aliasesOf(policy).alternatives.get(alias) ?? [])];
}

/** The items of all those. */
export function itemsOfAlias(policy: Policy, alias: Alias): readonly Item[] {
  return alias.file.fragment ? withAlternatives(policy, alias).flatMap(({ items }) => items) : alias.items;
}

/**
 * Makes a test of whether an item is, or through aliases holds, a wanted leaf that no `!` turns around. With
 * `evenNegated`, a `!` makes no difference. It reads each alias once, so that asking about every list costs no more
 * than the policy's size.
 */
export function reachTest<Kind extends AliasKind>(
  policy: Policy,
  kind: Kind,
  isWanted: (leaf: ItemOf<Kind>) => boolean,
  evenNegated = false,
): (item: Item) => boolean {
  const defined = aliasesOf(policy).byKind[kind];
  const holding = new Set<Alias>();
  const holdingNegated = evenNegated ? holding : new Set<Alias>();
  const pending: { alias: Alias; negated: boolean }[] = [];
  const outer = new Map<Alias, typeof pending>();
  for (const alias of defined.values()) {
    for (const item of itemsOfAlias(policy, alias)) {
      const inner = item.kind === 'alias' ? defined.get(item.name) : undefined;
      if (inner) append(outer, inner, { alias, negated: item.negated });
      else if (isWanted(item as ItemOf<Kind>)) pending.push({ alias, negated: item.negated });
    }
  }
  for (const { alias, negated } of pending)
    if (addIfNew(negated ? holdingNegated : holding, alias))
      for (const use of outer.get(alias) ?? [])
        pending.push({ alias: use.alias, negated: use.negated !== negated });

  return (item) => {
    const alias = item.kind === 'alias' ? defined.get(item.name) : undefined;
    if (alias) return (item.negated ? holdingNegated : holding).has(alias);
    return (evenNegated || !item.negated) && isWanted(item as ItemOf<Kind>);
  };
}

export type ItemOf<Kind extends AliasKind> = Kind extends 'Cmnd_Alias' ? CommandItem : MemberItem;
