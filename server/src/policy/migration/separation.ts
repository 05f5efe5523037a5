import type { Policy } from '../policy';
import { isRole, type Role } from '../roles/role';
import { roleNamed } from '../roles/roles';

/** The roles of one separation of duties that the holder of some single roles would have together. */
export function separationBrokenBy(policy: Policy, held: readonly Role[]): Role[] | undefined {
  const holds = ({ scope, bits }: Role): boolean =>
    (held.reduce((sum, role) => (role.scope === scope ? sum | role.bits : sum), 0) & bits) === bits;
  return (policy.settings.separationOfDuties ?? [])
    .map(({ roles }) =>
      roles
        .flatMap((word) => roleNamed(policy, word) ?? [])
        .filter(isRole)
        .filter(holds),
    )
    .find((together) => new Set(together).size > 1);
}
