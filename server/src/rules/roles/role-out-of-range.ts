import { scopeByteFor } from '../../edits/roles/free-bit';
import { type Defined, definedCandidatesOf } from '../../policy/roles/defined';
import { ROLE_GROUP_SUFFIX, scopeNamedBy } from '../../facts/roles';
import { placeIn, type Policy } from '../../policy/policy';
import { statusOf } from '../../policy/roles/candidates';
import { hex } from '../../policy/roles/gids';
import { superRoleWord } from '../../policy/roles/names';
import { rolesOf } from '../../policy/roles/roles';
import { quote } from '../../util/wording';
import { groupLinesOf, isRoleLine } from '../accounts/parts/lines';
import { gidDealer, newGidFixes } from '../accounts/parts/new-gid';
import type { Report, Rule } from '../rule';
import { familyOf } from './parts/families';
import { freeBitFixes } from './parts/free-bit-fix';
import { roleInWords, valuePlace } from './parts/role-words';
import { isCrowdedOut } from './too-many-roles';

export const roleOutOfRange: Rule = {
  id: 'role-out-of-range',
  severity: 'error',
  *check(policy) {
    for (const role of definedCandidatesOf(policy)) {
      const { status, value = 0n } = role;
      if ((status !== 'no-scope' && status !== 'no-bits') || isCrowdedOut(policy, role)) continue;
      const [lack, help] =
        status === 'no-scope'
          ? ['scope byte', 'the kernel takes it for an ordinary gid: roles run from 0x01000001 to 0x7fffffff']
          : ['role bit', 'nobody can hold it: a scope has 24 roles, on bits 0 to 23'];
      yield {
        place: valuePlace(role),
        message: `${roleInWords(role)} is ${hex(value)}, which has no ${lack}`,
        help,
        fixes: () => (superRoleWord(role.name) ? [] : freeBitFixes(policy, role, scopeMeant(policy, role))),
      };
    }
    if (rolesOf(policy).source === 'group-file') yield* groupsOutOfRange(policy);
  },
};

/** With no header, a group is known for a role's by its name alone, so this is only a warning. */
function* groupsOutOfRange(policy: Policy): Iterable<Report> {
  const deal = gidDealer(policy);
  for (const line of groupLinesOf(policy)) {
    const { name, gid, gidField, live } = line;
    if (!name.text.endsWith(ROLE_GROUP_SUFFIX) || isRoleLine(policy, line)) continue;
    // A line that libc skips or misreads has its own finding.
    if (!gidField || gid === undefined || live?.gid !== gid || !/^no-/.test(statusOf(gid))) continue;
    yield {
      place: placeIn(line, gidField),
      severity: 'warning',
      message: `group ${quote(name.text)} is named as a role, but gid ${gid} is none`,
      help: `${hex(gid)} lacks a scope byte or a role bit, so its members get no role: give it another name, or the role's gid if they are to hold it`,
      fixes: () => (scopeNamedBy(name.text) ? newGidFixes(policy, line, deal) : []),
    };
  }
}

function scopeMeant(policy: Policy, role: Defined): number | undefined {
  const named = scopeNamedBy(role.name);
  return familyOf(policy, role)?.scope ?? (named && scopeByteFor(policy, named));
}
