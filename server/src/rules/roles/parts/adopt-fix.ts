import { replaceAt, type Fix } from '../../../edits/change';
import { accountsOf } from '../../../policy/accounts/accounts';
import type { GroupLine } from '../../../policy/accounts/line-kinds';
import { occurrencesOf } from '../../../policy/occurrences';
import type { Policy } from '../../../policy/policy';
import type { Role } from '../../../policy/roles/role';
import { rolesOf } from '../../../policy/roles/roles';
import { quote } from '../../../util/wording';

/** The role that has a line's very gid, and no group under its own name. */
export function roleAwaiting(policy: Policy, { gid }: GroupLine): Role | undefined {
  const roles = gid === undefined ? undefined : rolesOf(policy).byGid.get(gid);
  return roles?.find(({ group }) => !accountsOf(policy).linesByName.has(group));
}

/** Makes a group a role's own, by giving it that name everywhere. A plain rename would refuse the name as taken. */
export function adoptFix(policy: Policy, line: GroupLine, role: Role): Fix {
  const places = occurrencesOf(policy, { kind: 'group', name: line.name.text });
  return {
    title: `Rename the group to ${quote(role.group)} everywhere (rules for that name then apply to it)`,
    safe: false,
    changes: places.map((place) => replaceAt(place, role.group)),
  };
}
