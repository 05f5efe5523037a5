import { ROLE_SCOPES, type RoleScope, scopeNamedBy } from '../../facts/roles';
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { bitsOf, gidOf, inRoleRange, scopeOf } from '../../policy/roles/gids';
import { rolesOf } from '../../policy/roles/roles';
import { derived } from '../../util/derived';

/** The gid for a new role: the lowest bit of a scope that no role has and nobody holds. Undefined if it is full. */
export function freeRoleGid(policy: Policy, scope: number): number | undefined {
  return lowestFreeGid(scope, usedBitsOf(policy).get(scope) ?? 0);
}

/** The gid with the lowest role bit that `used` lacks, if any. */
export function lowestFreeGid(scope: number, used: number): number | undefined {
  const bit = bitsOf(~used & (used + 1));
  return bit === 0 ? undefined : gidOf(scope, bit);
}

/** The scope byte that a policy gives to a kauth scope or, if it has no such role yet, one that is free. */
export function scopeByteFor(policy: Policy, scope: RoleScope): number | undefined {
  const { roles } = rolesOf(policy);
  const sibling = roles.find(({ name, kauth }) => (scopeNamedBy(name) ?? kauth[0])?.scope === scope.scope);
  if (sibling) return sibling.scope;
  return roles.some((role) => role.scope === scope.byte) ? unusedScopeByte(policy, scope.byte) : scope.byte;
}

/** The first scope byte after another that nothing uses, and that is not suggested for a kauth scope. */
export function unusedScopeByte(policy: Policy, after: number): number | undefined {
  return Array.from({ length: LAST_SCOPE }, (_, step) => ((after + step) % LAST_SCOPE) + 1).find(
    (byte) => !usedBitsOf(policy).has(byte) && !ROLE_SCOPES.some((scope) => scope.byte === byte),
  );
}

const LAST_SCOPE = 0x7f;

/** A bit that a leftover group or a primary gid has is in use too: its holders would get the new role. */
const usedBitsOf = derived((policy: Policy): ReadonlyMap<number, number> => {
  const { roles } = rolesOf(policy);
  const { groupLines, users } = accountsOf(policy);
  const supers = roles.filter(({ kind }) => kind === 'super');
  const superGroups = new Set(supers.map(({ group }) => group));
  const superGids = new Set(supers.map(({ value }) => value));
  const gids = [
    ...roles.filter(({ kind }) => kind !== 'super').map(({ value }) => value),
    ...groupLines.filter(({ name }) => !superGroups.has(name.text)).map(({ gid }) => gid),
    ...[...users.values()].map(({ gid }) => gid).filter((gid) => !superGids.has(gid)),
  ];
  const used = new Map(supers.map(({ scope }) => [scope, 0]));
  for (const gid of gids) {
    if (gid !== undefined && inRoleRange(gid))
      used.set(scopeOf(gid), (used.get(scopeOf(gid)) ?? 0) | bitsOf(gid));
  }
  return used;
});
