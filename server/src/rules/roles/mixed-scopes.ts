import { type Fix, replaceAt } from '../../edits/change';
import { type Defined, definedRolesOf, joinedScopes } from '../../policy/roles/defined';
import { joinedValue, moveGroup } from '../../edits/roles/role-value';
import type { Policy } from '../../policy/policy';
import { hex, joinedGid } from '../../policy/roles/gids';
import { isRole, type Role } from '../../policy/roles/role';
import { rolesConferredBy, rolesOf } from '../../policy/roles/roles';
import { groupBy } from '../../util/collections';
import { listOf } from '../../util/wording';
import type { Rule } from '../rule';
import { roleInWords, scopeInWords, theRoles, valuePlace } from './parts/role-words';

export const mixedScopes: Rule = {
  id: 'mixed-scopes',
  severity: 'error',
  *check(policy) {
    for (const role of definedRolesOf(policy)) {
      const scopes = joinedScopes(policy, role);
      if (scopes.length < 2) continue;
      const conferred = rolesConferredBy(policy, role.gid).filter((other) => other !== role);
      const effect = conferred.length > 0 ? `confers ${theRoles(conferred)}` : 'confers no role';
      yield {
        place: valuePlace(role),
        message: `${roleInWords(role)} joins ${listOf(scopes.map(scopeInWords))}`,
        help: `a gid has one scope, so ${hex(role.gid)} ${effect}; make an aggregate for each scope`,
        fixes: () => keepOneScope(policy, role),
      };
    }
  },
};

function keepOneScope(policy: Policy, role: Defined<Role>): Fix[] {
  const { byConstant, byGid } = rolesOf(policy);
  const { generated, references } = role.definition;
  const parts = references.flatMap((name) => byConstant.get(name) ?? []).filter(isRole);
  if (generated) return [];
  return [...groupBy(parts, ({ scope }) => scope)].flatMap(([scope, kept]) => {
    const gid = joinedGid(kept);
    // What is left must not be a second name for some role.
    if (byGid.get(BigInt(gid))?.some((other) => other !== role)) return [];
    const value = joinedValue(kept);
    return {
      title: `Keep only the roles of ${scopeInWords(scope)} (its holders get those roles)`,
      safe: false,
      changes: [replaceAt(valuePlace(role), value), ...moveGroup(policy, role, gid)],
    };
  });
}
