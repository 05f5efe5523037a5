import { replaceAt, type Fix } from '../../edits/change';
import { removeFromLine } from '../../edits/members';
import { accountsOf } from '../../policy/accounts/accounts';
import { placeIn } from '../../policy/policy';
import { closest } from '../../util/spelling';
import { quote } from '../../util/wording';
import { neverSafe } from '../never-safe';
import type { Rule } from '../rule';
import { isFormerUser, isGroupInUse, loginsOf, removeEverywhereFixes } from './parts/former-users';
import { endsLinesWithCr, groupLinesOf } from './parts/lines';

/** Looking for the intended name takes a pass over all users, so only the first findings say it up front. */
const MOST_SUGGESTIONS = 50;

export const unknownMember: Rule = {
  id: 'unknown-member',
  severity: 'warning',
  *check(policy) {
    const { userLines, hasNisUsers } = accountsOf(policy);
    // On macOS, Open Directory holds the users.
    if (userLines.length === 0 || hasNisUsers || policy.platform === 'macos') return;
    if (policy.passwd.some(({ text }) => endsLinesWithCr(text))) return;

    const known = loginsOf(policy);
    let count = 0;
    for (const line of groupLinesOf(policy)) {
      if (line.shape === 'extra-colons') continue;
      for (const member of line.members) {
        if (known.has(member.text)) continue;
        const place = placeIn(line, member);
        const [user, group] = [quote(member.text), quote(line.name.text)];
        const meant = (): string | undefined => {
          const near = closest(member.text, known);
          return near === undefined || isFormerUser(policy, member.text) ? undefined : near;
        };
        const likely = count++ < MOST_SUGGESTIONS ? meant() : undefined;
        let advice = 'remove the name, unless a directory service has the user';
        if (isGroupInUse(policy, member.text)) advice = `a group cannot be a member of a group, so ${advice}`;
        if (likely !== undefined) advice = `did you mean ${quote(likely)}? If not, ${advice}`;
        yield {
          place,
          message: `${user} is not in the passwd file`,
          help: `whoever gets that name later also gets group ${group}; ${advice}`,
          fixes: neverSafe(() => {
            const intended = meant();
            const removal: Fix = {
              title: `Remove ${user} (takes group ${group} from any such user)`,
              safe: false,
              changes: removeFromLine(line, (other) => other === member),
            };
            if (intended === undefined) return [removal, ...removeEverywhereFixes(policy, member.text)];
            const title = `Change to ${quote(intended)} (gives that user group ${group})`;
            return [{ title, safe: false, changes: [replaceAt(place, intended)] }, removal];
          }),
        };
      }
    }
  },
};
