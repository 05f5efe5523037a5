import { groupsOfUser, type Membership } from '../../../policy/accounts/memberships';
import type { Policy } from '../../../policy/policy';
import { inRoleRange } from '../../../policy/roles/gids';
import { usersInRoleRange } from '../../../policy/roles/holders';
import { rolesOf } from '../../../policy/roles/roles';
import { derived } from '../../../util/derived';

/** For each user, the memberships that login keeps and that can confer roles. */
export const roleMembershipsOf = derived((policy: Policy): ReadonlyMap<string, readonly Membership[]> => {
  const memberships = new Map<string, Membership[]>();
  if (rolesOf(policy).roles.length === 0) return memberships;
  for (const user of usersInRoleRange(policy)) {
    // A name with a blank or a CR in it is nobody's.
    const kept = /\s/.test(user) ? [] : groupsOfUser(policy, user).kept.filter(({ gid }) => inRoleRange(gid));
    if (kept.length > 0) memberships.set(user, kept);
  }
  return memberships;
});
