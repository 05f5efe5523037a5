import { scopeByteFor } from '../../edits/roles/free-bit';
import { type Defined, definedCandidatesOf } from '../../edits/roles/role-groups';
import { scopeNamedBy } from '../../facts/roles';
import type { Policy } from '../../policy/policy';
import { hex } from '../../policy/roles/gids';
import { superRoleWord } from '../../policy/roles/names';
import type { Rule } from '../rule';
import { familyOf } from './families';
import { freeBitFixes } from './free-bit-fix';
import { roleInWords, valuePlace } from './role-words';
import { isCrowdedOut } from './too-many-roles';

export const roleOutOfRange: Rule = {
  id: 'role-out-of-range',
  severity: 'error',
  *check(policy) {
    for (const role of definedCandidatesOf(policy)) {
      const { status, value = 0n } = role;
      if ((status !== 'no-scope' && status !== 'no-bits') || isCrowdedOut(policy, role)) continue;
      const fault =
        status === 'no-scope'
          ? 'has no scope byte, so the kernel takes it for an ordinary gid: roles run from 0x01000001 to 0x7fffffff'
          : 'has no role bit, so nobody can hold it: a scope has 24 roles, on bits 0 to 23';
      yield {
        place: valuePlace(role),
        message: `${roleInWords(role)} is ${hex(value)}, which ${fault}`,
        fixes: () => (superRoleWord(role.name) ? [] : freeBitFixes(policy, role, scopeMeant(policy, role))),
      };
    }
  },
};

function scopeMeant(policy: Policy, role: Defined): number | undefined {
  const named = scopeNamedBy(role.name);
  return familyOf(policy, role)?.scope ?? (named && scopeByteFor(policy, named));
}
