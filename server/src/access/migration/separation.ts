import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import type { Separation } from '../../policy/settings';
import { unique } from '../../util/collections';
import { describePrivilege, privilegeNamed } from '../answers/ability';
import { needsOf, type Need } from '../roles/needs';

/** The duties of one separation that would come together if the holder of some single roles got more. */
export function dutiesJoinedBy(
  policy: Policy,
  added: readonly Role[],
  held: readonly Role[] = [],
  separations: readonly Separation[] = policy.settings.separationOfDuties ?? [],
): string[] | undefined {
  const meets = (roles: readonly Role[]) => (need: Need) =>
    [...need.roles, ...need.notMigrated].some((role) => roles.includes(role));
  for (const { roles } of separations) {
    const duties = roles
      .flatMap((word) => privilegeNamed(policy, word) ?? [])
      .filter((duty) => needsOf(policy, duty).every(meets([...held, ...added])));
    const names = unique(duties.map(describePrivilege));
    if (names.length > 1 && duties.some((duty) => needsOf(policy, duty).some(meets(added)))) return names;
  }
  return undefined;
}
