import type { Fix } from '../../edits/change';
import { type Defined, sameValuesOf, soundRolesOf } from '../../policy/roles/defined';
import { setSuperRole } from '../../edits/roles/super-role';
import type { Policy } from '../../policy/policy';
import { bitNumbers, bitsOf, hex, joinedGid } from '../../policy/roles/gids';
import type { Role } from '../../policy/roles/role';
import { confers } from '../../policy/roles/roles';
import { groupBy } from '../../util/collections';
import { countOf, listOf } from '../../util/wording';
import type { Rule } from '../rule';
import { familyOf } from './parts/families';
import { roleInWords, scopeInWords, theRoles, valuePlace } from './parts/role-words';

export const superRoleMismatch: Rule = {
  id: 'super-role-mismatch',
  severity: 'warning',
  *check(policy) {
    const roles = soundRolesOf(policy);
    const singles = roles.filter((role) => role.kind === 'single' && !isStray(policy, role));
    const partsByScope = groupBy(
      singles.filter((role) => !sameValuesOf(policy).has(role)),
      ({ scope }) => scope,
    );
    const withRepeats = new Set([...sameValuesOf(policy).keys()].map(({ scope }) => scope));
    for (const role of roles.filter(({ kind }) => kind === 'super')) {
      const family = familyOf(policy, role);
      const scope = family?.scope ?? role.scope;
      const parts = partsByScope.get(scope) ?? [];
      const gid = joinedGid(parts);
      if (parts.length === 0 || gid === role.gid) continue;

      const missed = parts.filter((part) => !confers(role.gid, part));
      // A spare bit may be that of a role whose value has a finding of its own.
      const isUnsettled = family?.hasBroken || family?.strays.length || withRepeats.has(scope);
      const spare = isUnsettled ? 0 : role.bits & ~bitsOf(gid);
      const faults: Fault[] =
        scope !== role.scope
          ? [
              [
                `is in ${scopeInWords(role.scope)}, but its roles are in ${scopeInWords(scope)}`,
                'it confers none of them',
              ],
            ]
          : [...lacking(missed), ...exceeding(spare)];
      if (faults.length === 0) continue;
      const right = scope === role.scope && isUnsettled ? role.gid | gid : gid;
      yield {
        place: valuePlace(role),
        message: `the super-role ${roleInWords(role)} ${faults.map(([fault]) => fault).join(', and ')}`,
        help: `${faults.map(([, effect]) => effect).join(', and ')}: make it ${hex(right)}`,
        fixes: () => fixesFor(policy, role, right, missed),
      };
    }
  },
};

function isStray(policy: Policy, role: Role): boolean {
  return (familyOf(policy, role)?.scope ?? role.scope) !== role.scope;
}

type Fault = readonly [fault: string, effect: string];

function lacking(missed: readonly Role[]): Fault[] {
  return missed.length > 0
    ? [[`misses ${countOf(missed.length, 'role')}`, `its holders do not get ${theRoles(missed)}`]]
    : [];
}

function exceeding(spare: number): Fault[] {
  const bits = bitNumbers(spare).map(String);
  if (bits.length === 0) return [];
  return [
    [
      `has ${bits.length === 1 ? 'bit' : 'bits'} ${listOf(bits, 4)}, which no role has`,
      'its holders will get any role that is put there',
    ],
  ];
}

function fixesFor(policy: Policy, role: Defined<Role>, gid: number, missed: readonly Role[]): Fix[] {
  const changes = setSuperRole(policy, role, gid, missed);
  const effect = missed.length > 0 ? `gives its holders ${theRoles(missed)}` : 'gives its group a new gid';
  return changes.length > 0 ? [{ title: `Make it ${hex(gid)} (${effect})`, safe: false, changes }] : [];
}
