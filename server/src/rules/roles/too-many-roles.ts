import { type Defined, definedCandidatesOf } from '../../policy/roles/defined';
import { ROLES_PER_SCOPE } from '../../facts/roles';
import type { Policy } from '../../policy/policy';
import { isRole } from '../../policy/roles/role';
import { derived } from '../../util/derived';
import type { Rule } from '../rule';
import { type Family, familyOf } from './parts/families';
import { newScopeFixes } from './parts/new-scope-fix';
import { roleInWords, scopeInWords } from './parts/role-words';

export const tooManyRoles: Rule = {
  id: 'too-many-roles',
  severity: 'error',
  *check(policy) {
    for (const role of definedCandidatesOf(policy)) {
      const family = familyOf(policy, role);
      if (!family || !isCrowdedOut(policy, role)) continue;
      const fate = isRole(role)
        ? `this one spills into ${scopeInWords(role.scope)}`
        : 'this value is no role';
      yield {
        place: role.place,
        severity: isRole(role) ? 'warning' : 'error',
        message: `${scopeInWords(family.scope)} has no bit left for ${roleInWords(role)}`,
        help: `the scope has its ${ROLES_PER_SCOPE} roles already, so ${fate}: let one role cover several requests, or start a new scope with a word of its own`,
        fixes: () => newScopeFixes(policy, role, family),
      };
    }
  },
};

/** Whether a role lies outside the scope of its name, which has no bit left for it. */
export function isCrowdedOut(policy: Policy, role: Defined): boolean {
  const family = familyOf(policy, role);
  if (!family || !isFull(family)) return false;
  return isRole(role) ? role.kind === 'single' && role.scope !== family.scope : role.status === 'no-bits';
}

const isFull = derived(
  ({ members }: Family) => new Set(members.map(({ bits }) => bits)).size === ROLES_PER_SCOPE,
);
