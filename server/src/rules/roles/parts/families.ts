import { type Defined, definedCandidatesOf, soundRolesOf } from '../../../policy/roles/defined';
import { scopeNamedBy } from '../../../facts/roles';
import type { Policy } from '../../../policy/policy';
import type { Role, RoleCandidate } from '../../../policy/roles/role';
import { groupBy } from '../../../util/collections';
import { derived } from '../../../util/derived';

/** The single roles whose names start with one scope's word, such as RBAC_NET_*. */
export interface Family {
  /** The scope byte that most of them have. */
  readonly scope: number;
  readonly members: readonly Defined<Role>[];
  /** Those with another scope byte. */
  readonly strays: readonly Defined<Role>[];
  /** Whether a constant that is named like them has a value that is no role. */
  readonly hasBroken: boolean;
}

export function familyOf(policy: Policy, role: RoleCandidate): Family | undefined {
  return familiesOf(policy).get(familyKey(role));
}

export const familiesOf = derived((policy: Policy): ReadonlyMap<string, Family> => {
  const roles = soundRolesOf(policy);
  const ownWords = new Set(roles.filter(({ kind }) => kind === 'super').map(familyKey));
  const broken = new Set(
    definedCandidatesOf(policy)
      .filter(({ status }) => status !== 'valid')
      .map(familyKey),
  );
  const families = new Map<string, Family>();
  for (const [key, singles] of groupBy(
    roles.filter(({ kind }) => kind === 'single'),
    familyKey,
  )) {
    // Another first word, such as "can" or "role", need not stand for a scope.
    const known = scopeNamedBy(key);
    if (!known && !ownWords.has(key)) continue;
    const weight = (scope: number, members: readonly Role[]): number =>
      members.length + (scope === known?.byte ? 0.5 : 0);
    const [largest] = [...groupBy(singles, ({ scope }) => scope)].sort((a, b) => weight(...b) - weight(...a));
    if (!largest) continue;
    const [scope, members] = largest;
    const strays = singles.filter((role) => role.scope !== scope);
    families.set(key, { scope, members, strays, hasBroken: broken.has(key) });
  }
  return families;
});

/** "net" for net_route, network_route and netroot. */
function familyKey({ name }: RoleCandidate): string {
  const word = /^([a-z\d]+)root$/.exec(name)?.[1] ?? name.split('_', 1).join('');
  return scopeNamedBy(word)?.words[0] ?? word;
}
