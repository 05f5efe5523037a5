import { accountsOf } from '../../policy/accounts/accounts';
import type { GroupLine } from '../../policy/accounts/line-kinds';
import type { Policy } from '../../policy/policy';
import { distinctRolesOf, ownerOfGroup } from '../../policy/roles/defined';
import type { Role } from '../../policy/roles/role';
import { derived } from '../../util/derived';
import type { Change } from '../change';
import { appendGroupLines, formatGroup } from '../group-lines';

/**
 * Adds the groups that are missing, of the given roles or of all, in header order and with no members. Creates
 * the group file if there is none.
 */
export function generateGroups(policy: Policy, roles?: readonly Role[]): Change[] {
  const missing = rolesWithoutGroup(policy);
  const wanted = roles ? [...new Set(roles)].filter((role) => missing.has(role)) : [...missing];
  return appendGroupLines(
    policy,
    wanted.flatMap(({ group, gid }) => formatGroup(policy, { name: group, gid })),
  );
}

/**
 * The headers' roles that need a new line, in header order. A line that libc skips needs mending instead, and one
 * that has the role's gid under another name needs renaming.
 */
export const rolesWithoutGroup = derived((policy: Policy): ReadonlySet<Role> => {
  const { linesByName } = accountsOf(policy);
  return new Set(
    distinctRolesOf(policy).filter((role) => !linesByName.has(role.group) && !standInFor(policy, role)),
  );
});

/** A line that has a role's gid, and is no role's group by its name. */
export function standInFor(policy: Policy, role: Role): GroupLine | undefined {
  return accountsOf(policy)
    .linesByGid.get(role.value)
    ?.find((line) => !line.commentedOut && !ownerOfGroup(policy, line.name.text));
}
