import { sameValuesOf } from '../../policy/roles/defined';
import type { Rule } from '../rule';
import { familiesOf } from './parts/families';
import { freeBitFixes } from './parts/free-bit-fix';
import { roleInWords, scopeInWords, valuePlace } from './parts/role-words';
import { isCrowdedOut } from './too-many-roles';

export const roleScopeMismatch: Rule = {
  id: 'role-scope-mismatch',
  severity: 'warning',
  *check(policy) {
    for (const { scope, members, strays } of familiesOf(policy).values()) {
      const [sibling] = members;
      for (const role of strays) {
        if (!sibling || isCrowdedOut(policy, role) || sameValuesOf(policy).has(role)) continue;
        yield {
          place: valuePlace(role),
          message: `${roleInWords(role)} is in ${scopeInWords(role.scope)}, unlike the roles named like it`,
          help: `they are in ${scopeInWords(scope)}, so the wrong aggregates and super-role can hold it: move it or rename it`,
          related: [
            { place: sibling.place, message: `${roleInWords(sibling)} is in ${scopeInWords(scope)}` },
          ],
          fixes: () => freeBitFixes(policy, role, scope),
        };
      }
    }
  },
};
