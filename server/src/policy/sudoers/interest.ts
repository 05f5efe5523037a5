import type { Command, Member } from '../../syntax/sudoers/tree';
import { accountsOf } from '../accounts/accounts';
import { groupsOfUser } from '../accounts/memberships';
import type { Policy } from '../policy';
import { aliasesOf, expand, type Alias } from './aliases';
import { markOf, openingOf } from './coverage-keys';
import { aliasKindOf, type ListRole } from './lists';

type Item = Member | Command;

/** Tells, by a glance at their names, the lists that cannot match any of some items or the members of their groups. */
export class Interest {
  private readonly marks = new Set<string>();
  private readonly defined: ReadonlyMap<string, Alias>;

  private readonly users: ReadonlySet<string>;
  private loginGroups: ReadonlySet<string> | undefined;

  constructor(
    private readonly policy: Policy,
    role: ListRole,
    items: readonly Item[],
  ) {
    const { marks } = this;
    this.defined = aliasesOf(policy).byKind[aliasKindOf(role)];
    const users = new Set<string>();
    const groups = new Set<string>();
    for (const { name } of items) marks.add(name);
    for (const { item } of expand(policy, aliasKindOf(role), items)) {
      marks.add(item.name);
      if ('args' in item) marks.add(markOf(item));
      else if (item.kind === 'group') groups.add(item.name);
      else if (item.kind === 'name' && (role === 'users' || role === 'runas-users')) users.add(item.name);
    }
    for (const name of groups)
      for (const { text } of accountsOf(policy).groupsByName.get(name)?.[0]?.members ?? []) users.add(text);
    for (const name of users) marks.add(name);
    this.users = users;
  }

  /** Whether a list is surely of no interest. It looks at no more than `most` items, those in aliases included. */
  rulesOut(items: readonly Item[], most: number): boolean {
    return items.length > 0 && this.leftAfter(items, most) >= 0;
  }

  private leftAfter(items: readonly Item[], most: number): number {
    let left = most - items.length;
    for (const item of items) {
      if (left < 0 || this.mayMatch(item)) return -1;
      const alias = item.kind === 'alias' ? this.defined.get(item.name) : undefined;
      if (alias) left = this.leftAfter(alias.definition.items, left);
    }
    return left;
  }

  private mayMatch(item: Item): boolean {
    const { kind, name } = item;
    if (kind === 'all' || kind === 'id' || kind === 'group-id') return true;
    if (kind === 'group' && (this.loginGroups ??= groupsOfAny(this.policy, this.users)).has(name))
      return true;
    if (!('args' in item)) return this.marks.has(name);
    return (this.marks.has(name) && this.marks.has(markOf(item))) || openingOf(item) !== undefined;
  }
}

function groupsOfAny(policy: Policy, users: Iterable<string>): Set<string> {
  const groups = new Set<string>();
  for (const user of policy.group ? users : [])
    for (const { group } of groupsOfUser(policy, user).kept) if (group) groups.add(group.name);
  return groups;
}
