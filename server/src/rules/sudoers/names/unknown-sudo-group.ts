import type { Fix } from '../../../edits/change';
import { generateGroups } from '../../../edits/roles/generate-groups';
import { ownerOfGroup } from '../../../policy/roles/defined';
import { accountsOf } from '../../../policy/accounts/accounts';
import { placeIn, type Policy } from '../../../policy/policy';
import { roleNameOfGroup } from '../../../policy/roles/names';
import { isRole } from '../../../policy/roles/role';
import { rolesOf } from '../../../policy/roles/roles';
import { nameSpanOf } from '../../../policy/sudoers/lists';
import type { Member } from '../../../syntax/sudoers/tree';
import { quote } from '../../../util/wording';
import { isCommentedOut } from '../../accounts/parts/lines';
import type { Report, Rule } from '../../rule';
import { replacing, rewrite } from '../fixes';
import { suggester } from '../suggestions';
import type { Written } from '../written';
import { unknownNames } from './named-accounts';
import { removalAdvice, removalFixes } from './removal';

export const unknownSudoGroup: Rule = {
  id: 'unknown-sudo-group',
  severity: 'info',
  *check(policy) {
    if (!policy.group || policy.sudoers.length === 0) return;
    const { linesByName, nisLines } = accountsOf(policy);
    const suggest = suggester([...linesByName.keys()]);
    for (const written of unknownNames(policy, 'group')) {
      const { name } = written.item;
      if (isCommentedOut(policy, name)) continue;
      if (isRoleGroup(policy, name))
        yield roleReport(policy, written, ownerOfGroup(policy, name) ? undefined : suggest(name));
      else if (nisLines.length === 0 && !isStockLine(written)) yield plainReport(written, suggest(name));
    }
  },
};

/** Vendors list these groups whether or not the system has them. */
function isStockLine({ entry, role, item }: Written<Member>): boolean {
  if (entry.kind !== 'rule' || role !== 'users' || !/^(wheel|sudo|admin)$/.test(item.name)) return false;
  return entry.privileges[0]?.specs[0]?.command.kind === 'all';
}

function isRoleGroup(policy: Policy, name: string): boolean {
  // Only the suffix of a role group tells where there are no roles: "netroot" could be anybody's.
  if (rolesOf(policy).source === 'none')
    return roleNameOfGroup(name) !== undefined && roleNameOfGroup(name) !== name;
  return ownerOfGroup(policy, name) !== undefined || roleNameOfGroup(name) !== undefined;
}

function plainReport(written: Written<Member>, meant: string | undefined): Report {
  const { file, item } = written;
  const advice = meant ? `did you mean ${quote(meant)}?` : `add the group, or ${removalAdvice(written)}`;
  return {
    place: placeIn(file, nameSpanOf(item)),
    message: `group ${quote(item.name)} is not in the group file`,
    help: `this matches nobody unless it comes from a directory service: ${advice}`,
    fixes: () => [...respelling(written, meant), ...removalFixes(written)],
  };
}

function roleReport(policy: Policy, written: Written<Member>, meant: string | undefined): Report {
  const { file, item } = written;
  const role = ownerOfGroup(policy, item.name);
  let advice = meant ? `did you mean ${quote(meant)}?` : 'define the role, and add its group';
  if (role) advice = `generate the group of ${role.constant}`;
  return {
    place: placeIn(file, nameSpanOf(item)),
    severity: 'warning',
    message: `role group ${quote(item.name)} is not in the group file`,
    help: `this line cannot take effect for it: ${advice}`,
    related: role && [{ place: role.place, message: 'the role is defined here' }],
    fixes: () => {
      const changes = role && isRole(role) ? generateGroups(policy, [role]) : [];
      const title = `Generate the group ${quote(item.name)}, so that this line takes effect`;
      return changes.length > 0 ? [{ title, safe: false, changes }] : respelling(written, meant);
    },
  };
}

function respelling({ file, entry, item }: Written<Member>, meant: string | undefined): Fix[] {
  if (meant === undefined) return [];
  const edit = replacing(nameSpanOf(item), meant);
  return rewrite(`Change to ${quote(meant)}, so that the line applies to that group`, file, entry, edit);
}
