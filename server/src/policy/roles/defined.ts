import type { Policy } from '../policy';
import { bitsOf, inRoleRange, scopeOf } from './gids';
import { isRole, type Definition, type Role, type RoleCandidate } from './role';
import { rolesOf } from './roles';
import { groupBy, unique } from '../../util/collections';
import { derived } from '../../util/derived';
import { textOf } from '../../util/text';

/** A role, sound or not, that a header defines. */
export type Defined<T extends RoleCandidate = RoleCandidate> = T & { readonly definition: Definition };

export const definedCandidatesOf = derived((policy: Policy): readonly Defined[] =>
  rolesOf(policy).candidates.filter((candidate): candidate is Defined => candidate.definition !== undefined),
);

/** Those with a value in the role range. */
export const definedRolesOf = derived((policy: Policy): readonly Defined<Role>[] =>
  definedCandidatesOf(policy).filter((candidate): candidate is Defined<Role> => isRole(candidate)),
);

/** Without those that join several scopes, whose value means nothing. */
export const soundRolesOf = derived((policy: Policy): readonly Defined<Role>[] =>
  definedRolesOf(policy).filter((role) => joinedScopes(policy, role).length < 2),
);

/** The scope bytes of the roles and scope constants that a value joins. */
export function joinedScopes(policy: Policy, { definition }: Defined<Role>): number[] {
  const { file, valueSpan, references, operands } = definition;
  // Where a value does nothing but join names, brackets, casts and "+" make no difference.
  const onlyJoins = valueSpan && /^[\w\s\\()|+]*$/.test(textOf(file.text, valueSpan));
  const named = onlyJoins
    ? references.flatMap((name) => rolesOf(policy).byConstant.get(name)?.value ?? [])
    : [];
  const gids = [...operands, ...named].filter(inRoleRange);
  // Scope constants alone may be meant to add up to another scope byte.
  return gids.some((gid) => bitsOf(gid) !== 0) ? unique(gids.map(scopeOf)) : [];
}

/** The first of the headers' roles whose group has this name. */
export function ownerOfGroup(policy: Policy, group: string): Defined | undefined {
  return claimsOf(policy).get(group)?.[0];
}

const claimsOf = derived((policy: Policy) => groupBy(definedCandidatesOf(policy), ({ group }) => group));

/** For each role that has the value of an earlier one, that earlier one. */
export const sameValuesOf = derived((policy: Policy): ReadonlyMap<Defined<Role>, Defined<Role>> => {
  const repeats = new Map<Defined<Role>, Defined<Role>>();
  // A super-role rightly equals the only role of its scope.
  const byValue = groupBy(soundRolesOf(policy), ({ gid, kind }) => (kind === 'super' ? -gid : gid));
  for (const [first, ...later] of byValue.values())
    for (const role of later) if (first) repeats.set(role, first);
  return repeats;
});

/** The headers' roles that can have a group: those that repeat no earlier role's value or group name. */
export const distinctRolesOf = derived((policy: Policy): readonly Defined<Role>[] =>
  soundRolesOf(policy).filter(
    (role) => !sameValuesOf(policy).has(role) && ownerOfGroup(policy, role.group) === role,
  ),
);
