import { appendGroupLines, formatGroup } from '../../edits/group-lines';
import { accountsOf } from '../../policy/accounts/accounts';
import { inRoleRange } from '../../policy/roles/gids';
import { groupBy } from '../../util/collections';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { usersInWords } from './parts/repair';

export const missingPrimaryGroup: Rule = {
  id: 'missing-primary-group',
  severity: 'info',
  *check(policy) {
    const { users, linesByGid, linesByName, nisLines } = accountsOf(policy);
    // A group file with no gid 0 is an excerpt, and one with a line of unknown gid may well hold the group.
    if (!linesByGid.has(0n) || linesByGid.has(undefined) || nisLines.length > 0) return;

    for (const [gid, holders] of groupBy(users.values(), (user) => user.gid)) {
      const [first] = holders;
      if (!first || linesByGid.has(gid)) continue;
      const { name } = first;
      const ownsIt = holders.length === 1 && !linesByName.has(name) && !inRoleRange(gid);
      yield {
        place: first.gidPlace,
        message: `no group has gid ${gid}, the primary gid of ${usersInWords(holders.map((user) => user.name))}`,
        help: 'the next group to get that number also gets these users; add the group or change the gid',
        related: holders
          .slice(1, 10)
          .map((user) => ({ place: user.gidPlace, message: `${quote(user.name)} has it too` })),
        fixes: () =>
          ownsIt
            ? [
                {
                  title: `Add group ${quote(name)} with gid ${gid} (rules for that name start to apply)`,
                  safe: false,
                  changes: appendGroupLines(policy, formatGroup(policy, { name, gid })),
                },
              ]
            : [],
      };
    }
  },
};
