import type { Fix } from '../../../edits/change';
import { generateGroups, rolesWithoutGroup } from '../../../edits/roles/generate-groups';
import { accountsOf } from '../../../policy/accounts/accounts';
import type { Policy } from '../../../policy/policy';
import type { Role } from '../../../policy/roles/role';
import { hasUnseenSudoers } from '../../../policy/sudoers/entries';
import { derived } from '../../../util/derived';
import { lineEndingOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import { groupUsesOf } from '../../accounts/parts/group-uses';
import { repairEffect } from '../../accounts/parts/repair';

export function generateOneFix(policy: Policy, role: Role): Fix {
  return fixOf(policy, `Generate group ${quote(role.group)}`, [role]);
}

export const generateAllFix = derived((policy: Policy): Fix => {
  const missing = [...rolesWithoutGroup(policy)];
  return fixOf(policy, 'Generate all missing role groups', missing);
});

function fixOf(policy: Policy, action: string, roles: readonly Role[]): Fix {
  const effect = effectOfEnding(policy) ?? roles.map((role) => effectOfGroup(policy, role)).find(Boolean);
  return {
    title: effect ? `${action} (${effect})` : action,
    safe: !effect,
    changes: generateGroups(policy, roles),
  };
}

/** libc may skip a last line that has no newline, until a line is added below it. */
function effectOfEnding(policy: Policy): string | undefined {
  const last = accountsOf(policy).groupLines.at(-1);
  if (!last || last.source.terminated) return undefined;
  const addsCr = last.members.length > 0 && lineEndingOf(policy.group?.text ?? '') === '\r\n';
  const effect = addsCr ? 'puts a CR after its last member' : repairEffect(policy, last);
  return effect && `ends the last line, which ${effect}`;
}

/** A group with no members still counts where other files name it. */
function effectOfGroup(policy: Policy, { group, value }: Role): string | undefined {
  const { asRight, asUsers, anyGroup, primaryGids } = groupUsesOf(policy);
  if (asRight.has(group)) return `puts the rules that hand out ${quote(group)} into effect`;
  if (anyGroup) return 'lets those whom sudoers allows any group run with it';
  const isHeld = primaryGids.has(value) || accountsOf(policy).groupsByGid.has(value);
  if (isHeld && (asUsers.has(group.toLowerCase()) || hasUnseenSudoers(policy)))
    return `applies the rules for ${quote(`%${group}`)} to those who have its gid`;
  return undefined;
}
