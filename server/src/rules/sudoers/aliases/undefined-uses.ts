import type { Policy } from '../../../policy/policy';
import { aliasesOf, type Alias } from '../../../policy/sudoers/aliases';
import { entriesOfKind, hasUnseenSudoers } from '../../../policy/sudoers/entries';
import { aliasKindOf, someItem, type ListRole } from '../../../policy/sudoers/lists';
import { sectionsOf } from '../../../policy/sudoers/sections';
import type { AliasKind, Command, Entry, Item, Member } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';
import { textOf } from '../../../util/text';
import { suggester } from '../suggestions';
import { everyWritten, type Written } from '../written';

export interface UndefinedUse extends Written<Member | Command> {
  readonly kind: AliasKind;
  /** The alias that was probably meant: one that is spelt alike, or one of this name and another kind. */
  readonly meant: Alias | undefined;
}

/** The aliases that some list names, and the uses that name none. */
export const usageOf = derived((policy: Policy) => {
  const { byKind } = aliasesOf(policy);
  const used = new Set<Alias>();
  const isUnresolved = (item: Item, role: ListRole): boolean =>
    item.kind === 'alias' && !byKind[aliasKindOf(role)].has(item.name);
  const having = new Set<Entry>();
  const note = (item: Item, role: ListRole, entry: Entry): boolean => {
    const alias = item.kind === 'alias' && byKind[aliasKindOf(role)].get(item.name);
    if (alias) used.add(alias);
    else if (alias === undefined) having.add(entry);
    return false;
  };
  for (const { entries } of sectionsOf(policy)) for (const entry of entries) someItem(entry, note);
  const unresolved =
    having.size > 0
      ? everyWritten((item, role, entry) => having.has(entry) && isUnresolved(item, role))(policy)
      : [];
  return { used, unresolved };
});

export const undefinedUsesOf = derived((policy: Policy): readonly UndefinedUse[] => {
  const { byKind } = aliasesOf(policy);
  const suggestFrom = derived((defined: ReadonlyMap<string, Alias>) => suggester([...defined.keys()]));
  return usageOf(policy).unresolved.map(({ file, entry, role, item }) => {
    const kind = aliasKindOf(role);
    const { name } = item;
    const namesake = Object.values(byKind).find((defined) => defined.has(name));
    const meant = namesake?.get(name) ?? byKind[kind].get(suggestFrom(byKind[kind])(name) ?? '');
    return { file, entry, role, item, kind, meant };
  });
});

/** Whether a file that is meant to be read, and could define or use any alias, was not. */
export const lacksSudoers = derived(
  (policy: Policy): boolean =>
    hasUnseenSudoers(policy) ||
    [...policy.includes.values()].some(({ status }) => status === 'missing') ||
    entriesOfKind(policy, 'broken').some(({ file, entry }) => /^\W{0,2}inc/i.test(textOf(file.text, entry))),
);
