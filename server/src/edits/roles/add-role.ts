import type { KauthEntry } from '../../facts/kauth';
import { roleNameFor } from '../../facts/kauth-inference';
import { ROLE_SCOPES } from '../../facts/roles';
import type { Policy } from '../../policy/policy';
import { bitsOf } from '../../policy/roles/gids';
import { rolesOf } from '../../policy/roles/roles';
import type { Change } from '../change';
import { appendDefinition, firstValue, scopeConstantOf } from './first-role';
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
 * Defines a role for a kauth action on the next free bit of its scope, and adds its group. Undefined if there
 * is no header, the name is taken or the scope is full.
 */
export function addRole(policy: Policy, entry: KauthEntry, name = roleNameFor(entry)): AddedRole | undefined {
  const kauthScope = ROLE_SCOPES.find(({ scope }) => scope === entry.scope);
  const [header] = policy.headers;
  if (!header || !kauthScope || !entry.isPrivilege) return undefined;
  const defined = definedRolesOf(policy);
  const own = defined.length === 0 ? scopeConstantOf(policy, kauthScope) : undefined;
  const scope = own?.byte ?? scopeByteFor(policy, kauthScope);
  const gid = scope === undefined ? undefined : freeRoleGid(policy, scope);
  const names = namesForNew(policy, name);
  const anchor = defined.findLast((role) => role.scope === scope && role.kind === 'single') ?? defined.at(-1);
  if (gid === undefined || !names) return undefined;

  const comment = `@kauth ${entry.name}`;
  const group = groupOfNew(policy, names.group, gid, []);
  if (!anchor) {
    const first = { constant: names.constant, value: firstValue(gid, own), comment };
    return { ...names, gid, widened: [], changes: [appendDefinition(header, first), ...group] };
  }

  const narrow = rolesOf(policy).roles.filter(
    (role) => role.kind === 'super' && role.scope === scope && (role.bits & bitsOf(gid)) === 0,
  );
  const growth = narrow.map((role): [string, Change[]] => [
    role.group,
    setSuperRole(policy, role, role.gid | gid, [{ constant: names.constant, gid, place: anchor.place }]),
  ]);
  const added = { constant: names.constant, value: valueInStyle(policy, gid), comment };
  return {
    ...names,
    gid,
    widened: growth.filter(([, changes]) => changes.length > 0).map(([group]) => group),
    changes: [
      ...growth.flatMap(([, changes]) => changes),
      ...insertDefinition(anchor.definition, added),
      ...group,
    ],
  };
}
