import type { SudoCaller } from '../../access/migration/caller';
import { groupBlockers } from '../../access/migration/carrier';
import { limitsOfGrant } from '../../access/migration/later-limits';
import { dutiesJoinedBy } from '../../access/migration/separation';
import { accountsOf } from '../../policy/accounts/accounts';
import { groupsOfUser, hasRoomFor } from '../../policy/accounts/memberships';
import type { Policy } from '../../policy/policy';
import { rolesOfUser } from '../../policy/roles/holders';
import type { Role } from '../../policy/roles/role';
import type { Grant } from '../../policy/sudoers/grants';
import { leavesOf } from '../../policy/sudoers/leaves';
import { unique } from '../../util/collections';
import { deleteLines, type TextEdit } from '../../util/text';
import { editIn, type Change } from '../change';

/**
 * The users who could hold a grant's roles themselves, and the edit that then removes the grant. A membership
 * cannot say "only these arguments", "until then" or "whoever is in that group", so such grants have none.
 */
export function membershipFor(
  policy: Policy,
  { grant, roles }: SudoCaller,
): { users: string[]; removal: Change } | undefined {
  const { clause, file } = grant;
  const members = leavesOf(policy, 'User_Alias', clause.users);
  const users = unique(members.map(({ item }) => item.name));
  const removal = removalOf(grant);
  const isPlain =
    members.every(({ item, negated }) => item.kind === 'name' && !negated) &&
    clause.hosts.every(({ kind, negated }) => kind === 'all' && !negated) &&
    leavesOf(policy, 'Cmnd_Alias', [clause.command]).every(
      ({ item }) => !item.args && item.digests.length === 0,
    ) &&
    limitsOfGrant(grant).every((limit) => limit === 'PASSWD');
  const isPossible =
    policy.group &&
    roles.every((role) => groupBlockers(policy, role).length === 0) &&
    users.every((user) => canJoin(policy, user, roles));
  return isPlain && isPossible && removal ? { users, removal: editIn(file, removal) } : undefined;
}

/** Whether a user exists, has room for the roles' groups, and may hold them beside the present ones. */
export function canJoin(policy: Policy, user: string, roles: readonly Role[]): boolean {
  if (!/^\w[\w.-]*$/.test(user) || (policy.passwd.length > 0 && !accountsOf(policy).users.has(user)))
    return false;
  const login = groupsOfUser(policy, user);
  const added = roles.filter(({ value }) => !login.kept.some(({ gid }) => gid === value));
  const held = rolesOfUser(policy, user).held.map(({ role }) => role);
  return hasRoomFor(policy, login, added.length) && !dutiesJoinedBy(policy, roles, held);
}

/** The commands after a removed one must keep the runas, options and tags that they inherit from it. */
function removalOf({ file, rule, written: { privilege, spec } }: Grant): TextEdit | undefined {
  const { specs } = privilege;
  const index = specs.indexOf(spec);
  const [previous, next] = [specs[index - 1], specs[index + 1]];
  if (next) {
    const isBare = ({ start, command }: typeof spec): boolean => start === command.start;
    return isBare(spec) || isBare(next)
      ? { start: spec.command.start, end: next.start, newText: '' }
      : undefined;
  }
  if (previous) return { start: previous.end, end: spec.end, newText: '' };
  if (rule.privileges.length > 1) return undefined;
  const lines = deleteLines(file.text, rule);
  const remark = file.text.slice(rule.end, lines.end).indexOf('#');
  return remark < 0 ? lines : { start: rule.start, end: rule.end + remark, newText: '' };
}
