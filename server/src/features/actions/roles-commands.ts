// What can be done with roles, for the lightbulb and for commands that ask first. A string says why it cannot.
import { addMembers, removeMembers } from '../../edits/members';
import { appendGroupLines, formatGroup } from '../../edits/group-lines';
import { addRole } from '../../edits/roles/add-role';
import { createAggregate } from '../../edits/roles/aggregate';
import { rolesWithoutGroup } from '../../edits/roles/generate-groups';
import { namesForNew } from '../../edits/roles/new-role';
import type { KauthEntry } from '../../facts/kauth';
import { roleNameFor } from '../../facts/kauth-inference';
import { accountsOf } from '../../policy/accounts/accounts';
import { groupsOfUser, hasRoomFor, type Membership } from '../../policy/accounts/memberships';
import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { confers, rolesAllowing } from '../../policy/roles/roles';
import { countOf, listOf, quote } from '../../util/wording';
import type { Action } from './action';

export function grantRole(policy: Policy, user: string, role: Role): Action | string {
  const { group, gid } = role;
  if (!/^[^\s:,#\p{C}]+$/u.test(user)) return `${quote(user)} cannot stand in a list of members.`;
  const login = groupsOfUser(policy, user);
  const held = login.kept.find((membership) => confers(membership.gid, role));
  if (held) return `${quote(user)} holds this role already, through ${sourceOf(held)}.`;

  const isMissing = rolesWithoutGroup(policy).has(role);
  // A line with another gid would grant another role.
  if (!isMissing && accountsOf(policy).groupsByName.get(group)?.[0]?.gid !== role.value)
    return `No line of the group file gives ${quote(group)} the role's gid. Fix the findings about it first.`;
  const changes = isMissing
    ? appendGroupLines(policy, formatGroup(policy, { name: group, gid }, [user]))
    : addMembers(policy, group, [user]);
  if (changes.length === 0)
    return isMissing
      ? 'This policy has no place for a group file.'
      : `${quote(user)} is listed in ${quote(group)} already, but does not get the group at login.`;

  const isFull = login.dropped.length > 0 || !hasRoomFor(policy, login, 1);
  const caveat = isFull ? ' (too many groups: login will drop one)' : '';
  return { title: `Grant ${quote(group)} to ${quote(user)}${caveat}`, kind: 'refactor', changes };
}

/** Takes a user out of a role's own group. An aggregate is revoked as a role of its own. */
export function revokeRole(policy: Policy, user: string, role: Role): Action | string {
  const changes = removeMembers(policy, role.group, [user]);
  const { kept, dropped } = groupsOfUser(policy, user);
  const others = [...kept, ...dropped]
    .filter(({ gid, group, primary }) => confers(gid, role) && (primary || group?.name !== role.group))
    .map(sourceOf);
  if (changes.length === 0)
    return others.length > 0
      ? `${quote(user)} holds this role through ${listOf(others)}, and is not listed in its own group.`
      : `${quote(user)} does not hold this role.`;
  const caveat = others.length > 0 ? ` (still held through ${listOf(others, 3)})` : '';
  return { title: `Revoke ${quote(role.group)} from ${quote(user)}${caveat}`, kind: 'refactor', changes };
}

function sourceOf({ primary, group, gid }: Membership): string {
  return primary || !group ? `the primary gid ${gid}` : quote(group.name);
}

export function addRoleFor(policy: Policy, entry: KauthEntry, name = roleNameFor(entry)): Action | string {
  const [existing] = rolesAllowing(policy, entry);
  if (existing) return `${quote(existing.constant)} allows ${entry.name} already.`;
  if (!entry.isPrivilege) return `${entry.name} is no privilege: nobody is allowed or denied it.`;
  if (policy.headers.length === 0) return 'This policy has no header with roles.';
  if (!namesForNew(policy, name)) return unusable(name);
  const added = addRole(policy, entry, name);
  if (!added) return `The ${entry.scope} scope has no free role bit.`;
  const growth =
    added.widened.length > 0 ? ` (holders of ${listOf(added.widened.map(quote))} get it too)` : '';
  return {
    title: `Add the role ${added.constant} for ${entry.name}${growth}`,
    kind: 'refactor',
    changes: added.changes,
  };
}

export function combineRoles(policy: Policy, roles: readonly Role[], name?: string): Action | string {
  if (roles.length < 2) return 'Choose two roles or more.';
  if (new Set(roles.map(({ scope }) => scope)).size > 1)
    return 'A gid has one scope, so choose roles of one scope.';
  if (name !== undefined && !namesForNew(policy, name)) return unusable(name);
  const aggregate = createAggregate(policy, roles, { name });
  if (!aggregate) return 'A role or a group combines exactly these roles already.';
  const title = `Combine ${countOf(roles.length, 'role')} into the aggregate ${quote(aggregate.group)}`;
  return { title, kind: 'refactor', changes: aggregate.changes };
}

function unusable(name: string): string {
  return `${quote(name)} is taken, or is no name for a role.`;
}
