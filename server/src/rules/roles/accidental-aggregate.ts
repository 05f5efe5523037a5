import { distinctRolesOf } from '../../policy/roles/defined';
import { countsOn } from '../../edits/roles/role-value';
import { hex } from '../../policy/roles/gids';
import { rolesConferredBy } from '../../policy/roles/roles';
import type { Rule } from '../rule';
import { freeBitFixes } from './parts/free-bit-fix';
import { roleInWords, theRoles } from './parts/role-words';

export const accidentalAggregate: Rule = {
  id: 'accidental-aggregate',
  severity: 'warning',
  *check(policy) {
    for (const role of distinctRolesOf(policy)) {
      if (role.kind !== 'aggregate' || !countsOn(role.definition) || role.definition.generated) continue;
      const held = rolesConferredBy(policy, role.gid);
      const effect = held.length > 0 ? `its holders get ${theRoles(held)}` : 'it is no role of its own';
      yield {
        place: role.place,
        message: `${roleInWords(role)} counts on to ${hex(role.gid)}, which has several role bits`,
        help: `${effect}: give it a bit of its own`,
        fixes: () => freeBitFixes(policy, role, role.scope),
      };
    }
  },
};
