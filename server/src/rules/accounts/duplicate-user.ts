import { deleteLinesIn } from '../../edits/change';
import { accountsOf } from '../../policy/accounts/accounts';
import type { UserLine } from '../../policy/accounts/line-kinds';
import { describePlace, placeIn } from '../../policy/policy';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { userLinesOf } from './parts/lines';

export const duplicateUser: Rule = {
  id: 'duplicate-user',
  severity: 'error',
  *check(policy) {
    const { users, userLines } = accountsOf(policy);
    if (users.size === userLines.length) return;
    // passwd repeats master.passwd, and so repeats its mistakes.
    const reported = new Map<string, string>();
    for (const file of policy.passwd) {
      const firsts = new Map<string, UserLine>();
      for (const line of userLinesOf(policy)) {
        const name = line.live?.name;
        if (line.file !== file || name === undefined) continue;
        const first = firsts.get(name);
        if (!first) firsts.set(name, line);
        if (!first || (reported.get(name) ?? file.path) !== file.path) continue;
        reported.set(name, file.path);
        yield {
          place: placeIn(line, line.name),
          message: `user ${quote(name)} is already on ${describePlace(policy, first, file)}`,
          help: "login finds only that line, so this one's password, ids and shell are not used; remove or rename one",
          related: [{ place: placeIn(first, first.name), message: 'the line that login finds' }],
          fixes: () => [
            {
              title: `Remove this line (lookups of uid ${line.live?.uid} no longer find it)`,
              safe: false,
              changes: [deleteLinesIn(file, line)],
            },
          ],
        };
      }
    }
  },
};
