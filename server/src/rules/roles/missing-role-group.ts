import { rolesWithoutGroup } from '../../edits/roles/generate-groups';
import { relativeTo } from '../../util/paths';
import { quote } from '../../util/wording';
import { endsLinesWithCr, isCommentedOut } from '../accounts/parts/lines';
import type { Rule } from '../rule';
import { generateAllFix, generateOneFix } from './parts/generate-fixes';
import { roleInWords } from './parts/role-words';

export const missingRoleGroup: Rule = {
  id: 'missing-role-group',
  severity: 'warning',
  *check(policy) {
    const { group: file } = policy;
    if (!file || endsLinesWithCr(file.text)) return;
    const missing = rolesWithoutGroup(policy);
    const where = quote(relativeTo(policy.root, file.path));
    const end = { path: file.path, start: file.text.length, end: file.text.length };
    for (const role of missing) {
      if (isCommentedOut(policy, role.group)) continue;
      yield {
        place: role.place,
        message: `${roleInWords(role)} has no group ${quote(role.group)}`,
        help: `the role cannot be granted by itself: generate the group in the file ${where}`,
        related: [{ place: end, message: 'the group would go here' }],
        fixes: () => [generateOneFix(policy, role), ...(missing.size > 1 ? [generateAllFix(policy)] : [])],
      };
    }
  },
};
