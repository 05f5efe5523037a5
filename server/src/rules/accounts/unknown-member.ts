import { replaceAt, type Fix } from '../../edits/change';
import { removeFromLine } from '../../edits/members';
import { accountsOf, fromAccounts } from '../../policy/accounts/accounts';
import { placeIn } from '../../policy/policy';
import { closest } from '../../util/spelling';
import { quote } from '../../util/wording';
import { neverSafe } from '../never-safe';
import type { Rule } from '../rule';
import { endsLinesWithCr, groupLinesOf } from './parts/lines';

/** Looking for the intended name takes a pass over all users, so only the first findings say it up front. */
const MOST_SUGGESTIONS = 50;

const loginsOf = fromAccounts(({ userLines }) => new Set(userLines.map(({ name }) => name.text)));

export const unknownMember: Rule = {
  id: 'unknown-member',
  severity: 'warning',
  *check(policy) {
    const { userLines, hasNisUsers, linesByName } = accountsOf(policy);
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
        const likely = count++ < MOST_SUGGESTIONS ? closest(member.text, known) : undefined;
        let advice = 'remove the name, unless a directory service has the user';
        if (linesByName.has(member.text)) advice = 'a group cannot be a member of a group';
        if (likely !== undefined) advice = `did you mean ${quote(likely)}?`;
        yield {
          place,
          message: `${user} is not in the passwd file`,
          help: `whoever gets that name later also gets group ${group}; ${advice}`,
          fixes: neverSafe(() => {
            const intended = closest(member.text, known);
            const removal: Fix = {
              title: `Remove ${user} (takes group ${group} from any such user)`,
              safe: false,
              changes: removeFromLine(line, (other) => other === member),
            };
            if (intended === undefined) return [removal];
            const title = `Change to ${quote(intended)} (gives that user group ${group})`;
            return [{ title, safe: false, changes: [replaceAt(place, intended)] }, removal];
          }),
        };
      }
    }
  },
};
