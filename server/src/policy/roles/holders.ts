import { append } from '../../util/collections';
import { derived } from '../../util/derived';
import { accountsOf, fromAccounts } from '../accounts/accounts';
import { groupsOfUser, listingCountsOf, type Membership } from '../accounts/memberships';
import type { Policy } from '../policy';
import { bitNumbers, bitsOf, gidOf, inRoleRange, scopeOf } from './gids';
import type { Role } from './role';
import { confers, rolesConferredBy } from './roles';

/** That a user has a role at login, or would have but for the limit on groups. */
export interface Holding {
  readonly user: string;
  readonly role: Role;
  /** The first of `memberships`, unless a later one is of the role's own gid. */
  readonly membership: Membership;
  /** Every membership that confers the role, the primary group first. */
  readonly memberships: readonly Membership[];
}

/** Who has a role at login, through its group, an aggregate or a primary group. An aggregate needs one gid with all its bits. */
export function holdersOf(policy: Policy, role: Role): Holding[] {
  return holdingsAmong(indexOf(policy).kept, role);
}

/** Who is given a role, but loses it because login keeps only so many groups. */
export function cutHoldersOf(policy: Policy, role: Role): Holding[] {
  const holders = new Set(holdersOf(policy, role).map(({ user }) => user));
  return holdingsAmong(indexOf(policy).dropped, role).filter(({ user }) => !holders.has(user));
}

/** The single roles that a user has at login, and those that the limit on groups takes away. */
export function rolesOfUser(policy: Policy, user: string): { held: Holding[]; cut: Holding[] } {
  const { kept, dropped } = groupsOfUser(policy, user);
  const holdings = (memberships: readonly Membership[]): Holding[] => {
    const byRole = new Map<Role, Membership[]>();
    for (const membership of memberships) {
      for (const role of rolesConferredBy(policy, membership.gid)) append(byRole, role, membership);
    }
    return [...byRole].flatMap(([role, conferring]) => holdingOf(user, role, conferring));
  };
  const held = holdings(kept);
  const heldRoles = new Set(held.map(({ role }) => role));
  return { held, cut: holdings(dropped).filter(({ role }) => !heldRoles.has(role)) };
}

/** The users who have any gid that can confer roles: those of passwd first, then those in member lists alone. */
export function usersInRoleRange(policy: Policy): string[] {
  const names = namesInRoleRange(policy);
  if (names.size === 0) return [];
  const { users } = accountsOf(policy);
  const known = [...users.keys()].filter((name) => names.has(name));
  if (known.length === names.size) return known;
  return known.concat(
    [...listingCountsOf(policy).keys()].filter((name) => names.has(name) && !users.has(name)),
  );
}

const namesInRoleRange = fromAccounts(({ users, groups }): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const { name, gid } of users.values()) if (inRoleRange(gid)) names.add(name);
  for (const { gid, members } of groups)
    if (inRoleRange(gid)) for (const { text } of members) names.add(text);
  return names;
});

/** Memberships, under the gid of each role bit that they have. */
type Index = Map<number, { user: string; membership: Membership }[]>;

const indexOf = derived((policy: Policy): { kept: Index; dropped: Index } => {
  const index: { kept: Index; dropped: Index } = { kept: new Map(), dropped: new Map() };
  for (const user of usersInRoleRange(policy)) {
    const groups = groupsOfUser(policy, user);
    for (const fate of ['kept', 'dropped'] as const) {
      for (const membership of groups[fate].filter(({ gid }) => inRoleRange(gid))) {
        for (const bit of bitNumbers(bitsOf(membership.gid))) {
          append(index[fate], gidOf(scopeOf(membership.gid), 1 << bit), { user, membership });
        }
      }
    }
  }
  return index;
});

function holdingsAmong(index: Index, role: Role): Holding[] {
  const byUser = new Map<string, Membership[]>();
  const lowestBit = role.bits & -role.bits;
  for (const { user, membership } of index.get(gidOf(role.scope, lowestBit)) ?? []) {
    if (confers(membership.gid, role)) append(byUser, user, membership);
  }
  return [...byUser].flatMap(([user, memberships]) => holdingOf(user, role, memberships));
}

function holdingOf(user: string, role: Role, memberships: readonly Membership[]): Holding[] {
  const membership = memberships.find(({ gid }) => gid === role.value) ?? memberships[0];
  return membership ? [{ user, role, membership, memberships }] : [];
}
