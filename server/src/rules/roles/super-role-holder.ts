import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { rolesConferredBy, rolesOf } from '../../policy/roles/roles';
import { countOf, quote } from '../../util/wording';
import type { Rule } from '../rule';
import { leaveGroupFixes } from './parts/leave-group-fix';
import { roleMembershipsOf } from './parts/memberships';
import { roleInWords } from './parts/role-words';

export const superRoleHolder: Rule = {
  id: 'super-role-holder',
  severity: 'info',
  *check(policy) {
    for (const [user, memberships] of roleMembershipsOf(policy)) {
      for (const membership of memberships) {
        const role = superRoleWith(policy, membership.gid);
        if (!role) continue;
        const count = rolesConferredBy(policy, role.gid).length;
        const held = count > 1 ? `${countOf(count, 'role')} at once` : 'every role of its scope';
        yield {
          place: membership.place,
          message: `${quote(user)} holds the super-role ${roleInWords(role)}`,
          help: `that is ${held}: grant only the roles that are needed`,
          fixes: () => leaveGroupFixes(policy, user, membership, 'takes its roles away'),
        };
      }
    }
  },
};

/** The super-role that a gid stands for, unless that is also the gid of its scope's only role. */
function superRoleWith(policy: Policy, gid: bigint): Role | undefined {
  const roles = rolesOf(policy).byGid.get(gid) ?? [];
  return roles.some(({ kind }) => kind === 'single') ? undefined : roles.find(({ kind }) => kind === 'super');
}
