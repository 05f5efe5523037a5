import { placeIn, type Place } from '../../../policy/policy';
import { hex } from '../../../policy/roles/gids';
import type { RoleCandidate } from '../../../policy/roles/role';
import { listOf, quote } from '../../../util/wording';

/** A role as its author knows it: by its constant or, without a header, by its group. */
export function roleInWords({ definition, constant, group }: RoleCandidate): string {
  return quote(definition ? constant : group);
}

export function rolesInWords(roles: readonly RoleCandidate[]): string {
  return listOf(roles.map(roleInWords), 5);
}

/** `the role "A"`, or `the roles "A" and "B"`. */
export function theRoles(roles: readonly RoleCandidate[]): string {
  return `the ${roles.length === 1 ? 'role' : 'roles'} ${rolesInWords(roles)}`;
}

export function scopeInWords(scope: number): string {
  return `scope ${hex(scope, 2)}`;
}

/** Where a role's value is written, or else its name. */
export function valuePlace({ definition, place }: RoleCandidate): Place {
  return definition?.valueSpan ? placeIn(definition.file, definition.valueSpan) : place;
}
