import type { Fix } from '../../../edits/change';
import { freeRoleGid, scopeByteFor } from '../../../edits/roles/free-bit';
import { definedCandidatesOf } from '../../../policy/roles/defined';
import { setRoleValue } from '../../../edits/roles/role-value';
import { PLATFORMS } from '../../../facts/platforms';
import { scopeNamedBy } from '../../../facts/roles';
import { accountsOf } from '../../../policy/accounts/accounts';
import { placeIn, type Policy } from '../../../policy/policy';
import { bitsOf, gidOf, hex, inRoleRange, scopeOf } from '../../../policy/roles/gids';
import { superRoleWord } from '../../../policy/roles/names';
import type { RoleCandidate } from '../../../policy/roles/role';
import { rolesOf } from '../../../policy/roles/roles';
import { quote } from '../../../util/wording';
import type { Report } from '../../rule';
import { excessOf, isReserved, reservedOf } from './overflow-wording';

/** A header's roles whose value is no usable gid. */
export function* overflowingRoles(policy: Policy): Iterable<Report> {
  const platform = PLATFORMS[policy.platform];
  const { byConstant } = rolesOf(policy);
  for (const role of definedCandidatesOf(policy)) {
    const { value, definition, constant } = role;
    if (value === undefined) continue;
    const place = placeIn(definition.file, definition.valueSpan ?? definition.nameSpan);
    if (isReserved(value, platform) && role.status === 'valid') {
      const { message, help } = reservedOf('gid', platform);
      yield { place, severity: 'warning', message: `${constant}: ${message}`, help };
    }
    if (role.status !== 'overflow') continue;
    // An aggregate of a role that overflows is mended with that role.
    const inherits = definition.references.some(
      (name) => name !== constant && byConstant.get(name)?.status === 'overflow',
    );
    if (inherits) continue;

    const isNoGid = value < 0n || value > platform.maxGid;
    const problem = isNoGid
      ? excessOf('gid', hex(value), value, platform)
      : `gid ${hex(value)} has bit 31 set`;
    const effect = isNoGid
      ? `${platform.name} cannot give group ${quote(role.group)} gid ${value}`
      : `that makes gid ${value} no role`;
    yield {
      place,
      message: `${constant}: ${problem}`,
      help: `${effect}; keep the scope byte between 0x01 and 0x7f`,
      fixes: () => roleValueFixes(policy, role),
    };
  }
}

/** New values for a role that overflows: its group's gid, its own bits in a usable scope, or the next free bit. */
export function roleValueFixes(policy: Policy, role: RoleCandidate): Fix[] {
  const { groupsByName, linesByGid } = accountsOf(policy);
  const low = Number(BigInt.asUintN(31, role.value ?? 0n));
  const superWord = superRoleWord(role.name);
  const named = scopeNamedBy(superWord ?? role.name);
  const scope = (named && scopeByteFor(policy, named)) ?? scopeOf(low);
  const isFree = (gid: number | bigint): boolean =>
    inRoleRange(gid) && bitsOf(gid) !== 0 && !rolesOf(policy).byGid.has(BigInt(gid));

  const options = new Map<number, string>();
  const groupGid = groupsByName.get(role.group)?.[0]?.gid;
  if (groupGid !== undefined && isFree(groupGid)) options.set(Number(groupGid), "its group's gid");
  const free = scope === 0 || superWord ? undefined : freeRoleGid(policy, scope);
  if (free !== undefined) options.set(free, 'the next free role bit');
  const sameBits = gidOf(scope, bitsOf(low));
  if (superWord && isFree(sameBits) && !linesByGid.has(BigInt(sameBits)))
    options.set(sameBits, `the same bits in scope ${hex(scope, 2)}`);

  return [...options]
    .map(([gid, what]) => ({
      title: `Use ${what}, ${hex(gid)} (gives the role to the members of ${quote(role.group)})`,
      safe: false,
      changes: setRoleValue(policy, role, gid),
    }))
    .filter(({ changes }) => changes.length > 0);
}
