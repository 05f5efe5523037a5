import { covers, type KauthEntry } from '../../facts/kauth';
import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { rolesAllowing } from '../../policy/roles/roles';
import { remembered, unique } from '../../util/collections';
import { derived } from '../../util/derived';

/** The single role that allows a need and the least besides. */
export function roleFor(policy: Policy, need: KauthEntry): Role | undefined {
  return remembered(choicesOf(policy), need, () => {
    // A whole action allows more than one of its requests.
    const breadth = ({ kauth }: Role): number => 2 * kauth.length + (kauth.includes(need) ? 0 : 1);
    const singles = rolesAllowing(policy, need).filter(({ kind }) => kind === 'single');
    return singles.toSorted((a, b) => breadth(a) - breadth(b))[0];
  });
}

const choicesOf = derived<Policy, Map<KauthEntry, Role | undefined>>(() => new Map());

export function rolesFor(policy: Policy, needs: readonly KauthEntry[]): Role[] {
  return unique(needs.flatMap((need) => roleFor(policy, need) ?? []));
}

export function allows(roles: readonly Role[], need: KauthEntry): boolean {
  return roles.some(({ kauth }) => kauth.some((held) => covers(held, need)));
}
