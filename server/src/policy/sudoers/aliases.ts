import type { AliasDefinition, AliasEntry, AliasKind, Command, Member } from '../../syntax/sudoers/tree';
import { append } from '../../util/collections';
import { derived } from '../../util/derived';
import { comesWith } from '../fragments';
import type { Policy, SudoersFile } from '../policy';
import { gathered } from './sections';

export interface Alias {
  readonly kind: AliasKind;
  readonly name: string;
  readonly file: SudoersFile;
  readonly entry: AliasEntry;
  readonly definition: AliasDefinition;
}

interface Aliases {
  /** Every definition in sudo's order, repeated names included. */
  readonly all: readonly Alias[];
  /** The four namespaces. The first definition of a name stands: sudo refuses the later ones. */
  readonly byKind: Readonly<Record<AliasKind, ReadonlyMap<string, Alias>>>;
  /** For a first definition in a template or script, those that other branches have in its place. */
  readonly alternatives: ReadonlyMap<Alias, readonly Alias[]>;
}

const definitionsOf = gathered(({ byKind }) => {
  const aliases: Alias[] = [];
  for (const { file, entry } of byKind.alias)
    for (const definition of entry.definitions)
      aliases.push({ kind: entry.aliasKind, name: definition.name.text, file, entry, definition });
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

/** An item that is not a defined alias, as a list reaches it. */
export interface Leaf<Item extends Member | Command = Member | Command> {
  readonly item: Item;
  /** Its own `!`, flipped by each negated alias on the way. */
  readonly negated: boolean;
  /** The alias that lists the item, if the list does not hold it directly. */
  readonly via: AliasStep | undefined;
}

export interface AliasStep {
  readonly alias: Alias;
  /** The step that led to this alias. */
  readonly via: AliasStep | undefined;
}

/**
 * A list with its aliases replaced by their items. As in the list itself, the last leaf that matches decides,
 * so an alias that is reached twice is expanded only where it comes last. That also ends cycles.
 * An undefined alias stays, as a leaf of kind `alias`.
 */
export function expand<Item extends Member | Command>(
  policy: Policy,
  kind: AliasKind,
  items: readonly Item[],
): Leaf<Item>[] {
  const pending = items.map((item): Leaf<Item> => ({ item, negated: item.negated, via: undefined }));
  if (!items.some((item) => item.kind === 'alias')) return pending;

  const defined = aliasesOf(policy).byKind[kind];
  const reversed: Leaf<Item>[] = [];
  const seen = new Set<Alias>();
  for (let leaf = pending.pop(); leaf; leaf = pending.pop()) {
    const alias = leaf.item.kind === 'alias' ? defined.get(leaf.item.name) : undefined;
    if (!alias) {
      reversed.push(leaf);
    } else if (!seen.has(alias)) {
      seen.add(alias);
      for (const one of withAlternatives(policy, alias)) {
        const via = { alias: one, via: leaf.via };
        for (const item of one.definition.items as readonly Item[])
          pending.push({ item, negated: item.negated !== leaf.negated, via });
      }
    }
  }
  return reversed.toReversed();
}
