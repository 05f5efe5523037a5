import type { Membership } from '../../policy/accounts/memberships';
import type { Policy } from '../../policy/policy';
import { bitsOf, scopeOf } from '../../policy/roles/gids';
import { rolesOf } from '../../policy/roles/roles';
import { quote } from '../../util/wording';
import { hasSudoRules } from '../accounts/parts/group-uses';
import type { Rule } from '../rule';
import { leaveGroupFixes } from './parts/leave-group-fix';
import { roleMembershipsOf } from './parts/memberships';

export const redundantRoleMember: Rule = {
  id: 'redundant-role-member',
  severity: 'info',
  *check(policy) {
    for (const [user, memberships] of roleMembershipsOf(policy)) {
      const held = memberships.filter((membership) => isOfRoleGroup(policy, membership));
      const aggregates = held.filter(({ gid }) => (bitsOf(gid) & (bitsOf(gid) - 1)) !== 0);
      for (const membership of held) {
        const name = membership.group?.name ?? '';
        const wider = aggregates.find((other) => other !== membership && includes(other.gid, membership.gid));
        if (!wider?.group || membership.primary) continue;
        // sudo matches a group by its name or its whole gid, so no aggregate stands in for it there.
        if (hasSudoRules(policy, name, membership.gid)) continue;
        const through = `through ${quote(wider.group.name)}`;
        yield {
          place: membership.place,
          message: `${quote(user)} already holds ${quote(name)} ${through}`,
          help: 'this entry only uses up a group at login, and removing it would revoke nothing: keep one of the two',
          related: [{ place: wider.place, message: `${quote(user)} gets ${quote(wider.group.name)} here` }],
          fixes: () =>
            leaveGroupFixes(
              policy,
              user,
              membership,
              `the role stays ${through}, but not access to the group's files`,
            ),
        };
      }
    }
  },
};

function isOfRoleGroup(policy: Policy, { group, gid }: Membership): boolean {
  return rolesOf(policy).byGroup.get(group?.name ?? '')?.[0]?.value === gid;
}

function includes(wider: bigint, gid: bigint): boolean {
  return scopeOf(wider) === scopeOf(gid) && (wider & gid) === gid;
}
