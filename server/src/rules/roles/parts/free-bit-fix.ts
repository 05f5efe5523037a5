import type { Fix } from '../../../edits/change';
import { freeRoleGid } from '../../../edits/roles/free-bit';
import { setRoleValue } from '../../../edits/roles/role-value';
import type { Policy } from '../../../policy/policy';
import { hex } from '../../../policy/roles/gids';
import type { RoleCandidate } from '../../../policy/roles/role';

/** Moves a role to the next free bit of a scope, if there is one. */
export function freeBitFixes(policy: Policy, role: RoleCandidate, scope: number | undefined): Fix[] {
  const gid = scope === undefined ? undefined : freeRoleGid(policy, scope);
  const changes = gid === undefined ? [] : setRoleValue(policy, role, gid);
  if (gid === undefined || changes.length === 0) return [];
  return [
    {
      title: `Use the next free role bit, ${hex(gid)} (changes which gids hold the role)`,
      safe: false,
      changes,
    },
  ];
}
