import type { Command, Member } from '../../../syntax/sudoers/tree';
import { accountsOf } from '../../accounts/accounts';
import { listingsOf } from '../../accounts/memberships';
import type { Policy } from '../../policy';
import { aliasesOf, expand, type Alias } from '../aliases';
import { markOf, openingOf } from './coverage-keys';
import { aliasKindOf, type ListRole } from '../lists';

type Item = Member | Command;

/** Tells, by a glance at their names, the lists that have nothing in common with some items, even through a group. */
export class Interest {
  /** Whether some item may stand for anything, whatever its name. */
  readonly isOpen: boolean = false;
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
      this.isOpen ||= isOpen(item);
      if ('args' in item) marks.add(markOf(item));
      else if (item.kind === 'group') groups.add(item.name);
      else if (item.kind === 'name' && (role === 'users' || role === 'runas-users')) users.add(item.name);
    }
    if (groups.size > 0) for (const name of usersOfAny(policy, groups)) users.add(name);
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
    if (isOpen(item)) return true;
    if (kind === 'group' && (this.loginGroups ??= groupsOfAny(this.policy, this.users)).has(name))
      return true;
    if (!('args' in item)) return this.marks.has(name);
    return (this.marks.has(name) && this.marks.has(markOf(item))) || openingOf(item) !== undefined;
  }
}

function isOpen({ kind }: Item): boolean {
  return kind === 'all' || kind === 'id' || kind === 'group-id';
}

function usersOfAny(policy: Policy, names: Iterable<string>): string[] {
  const { groupsByName, users } = accountsOf(policy);
  const groups = [...names].flatMap((name) => groupsByName.get(name) ?? []);
  const gids = new Set(groups.map(({ gid }) => gid));
  const found = groups.flatMap(({ members }) => members.map(({ text }) => text));
  for (const { name, gid } of users.values()) if (gids.has(gid)) found.push(name);
  return found;
}

function groupsOfAny(policy: Policy, names: Iterable<string>): Set<string> {
  const { groupsByGid, users } = accountsOf(policy);
  const listings = listingsOf(policy);
  const groups = new Set<string>();
  for (const name of names) {
    const user = users.get(name);
    const primary = user && groupsByGid.get(user.gid)?.[0];
    if (primary) groups.add(primary.name);
    for (const { group } of listings.get(name) ?? []) if (group) groups.add(group.name);
  }
  return groups;
}
