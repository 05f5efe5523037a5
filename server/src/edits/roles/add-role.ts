import type { KauthEntry } from '../../facts/kauth';
import { roleNameFor } from '../../facts/kauth-inference';
import { ROLE_SCOPES } from '../../facts/roles';
import type { Policy } from '../../policy/policy';
import { bitsOf } from '../../policy/roles/gids';
import { rolesOf } from '../../policy/roles/roles';
import type { Change } from '../change';
import { freeRoleGid, scopeByteFor } from './free-bit';
import { insertDefinition } from './insert-definition';
import { groupOfNew, type NewRole, namesForNew } from './new-role';
import { definedRolesOf } from '../../policy/roles/defined';
import { valueInStyle } from './role-value';
import { setSuperRole } from './super-role';

interface AddedRole extends NewRole {
  /** The groups of the super-roles that grow to include it. */
  readonly widened: readonly string[];
}

/**
 * Defines a role for a kauth action on the next free bit of its scope, and adds its group. Undefined if no header
 * has a role to follow, the name is taken or the scope is full.
 */
export function addRole(policy: Policy, entry: KauthEntry, name = roleNameFor(entry)): AddedRole | undefined {
  const kauthScope = ROLE_SCOPES.find(({ scope }) => scope === entry.scope);
  const scope = kauthScope && entry.isPrivilege ? scopeByteFor(policy, kauthScope) : undefined;
  const gid = scope === undefined ? undefined : freeRoleGid(policy, scope);
  const names = namesForNew(policy, name);
  const defined = definedRolesOf(policy);
  const anchor = defined.findLast((role) => role.scope === scope && role.kind === 'single') ?? defined.at(-1);
  if (gid === undefined || !names || !anchor) return undefined;

  const narrow = rolesOf(policy).roles.filter(
    (role) => role.kind === 'super' && role.scope === scope && (role.bits & bitsOf(gid)) === 0,
  );
  const growth = narrow.map((role): [string, Change[]] => [
    role.group,
    setSuperRole(policy, role, role.gid | gid, [{ constant: names.constant, gid, place: anchor.place }]),
  ]);
  const added = {
    constant: names.constant,
    value: valueInStyle(policy, gid),
    comment: `@kauth ${entry.name}`,
  };
  return {
    ...names,
    gid,
    widened: growth.filter(([, changes]) => changes.length > 0).map(([group]) => group),
    changes: [
      ...growth.flatMap(([, changes]) => changes),
      ...insertDefinition(anchor.definition, added),
      ...groupOfNew(policy, names.group, gid, []),
    ],
  };
}
