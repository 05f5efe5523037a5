import type { Change, Fix } from '../../../edits/change';
import { removeMembers } from '../../../edits/members';
import type { Membership } from '../../../policy/accounts/memberships';
import type { Policy } from '../../../policy/policy';
import { quote } from '../../../util/wording';

/** Takes a user out of a group, unless it is the primary one. */
export function leaveGroupFixes(
  policy: Policy,
  user: string,
  { group, primary }: Membership,
  effect: string,
): Fix[] {
  if (!group || primary) return [];
  const name = group.line.name.text;
  const fix = {
    title: `Remove ${quote(user)} from ${quote(name)} (${effect})`,
    safe: false,
    // Fix-all asks each member's finding whether its fix is safe, and must not walk the group each time.
    get changes(): Change[] {
      return removeMembers(policy, name, [user]);
    },
  };
  return [fix];
}
