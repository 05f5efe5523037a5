import { escalationBy, type Escalation } from '../../access/routes/escalating-roles';
import { remembered } from '../../util/collections';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { leaveGroupFixes } from './parts/leave-group-fix';
import { roleMembershipsOf } from './parts/memberships';
import { roleInWords } from './parts/role-words';

export const escalatingRole: Rule = {
  id: 'escalating-role',
  severity: 'info',
  *check(policy) {
    const byGid = new Map<bigint, Escalation | undefined>();
    for (const [user, memberships] of roleMembershipsOf(policy)) {
      for (const membership of memberships) {
        const found = remembered(byGid, membership.gid, () => escalationBy(policy, membership.gid));
        if (!found) continue;
        yield {
          place: membership.place,
          message: `${quote(user)} holds ${roleInWords(found.role)}, which leads to every other role`,
          help: `its holders can ${found.power} (${found.action}): grant it only to those you would trust as root`,
          fixes: () => leaveGroupFixes(policy, user, membership, 'takes the role away'),
        };
      }
    }
  },
};
