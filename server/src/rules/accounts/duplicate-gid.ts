import { accountsOf } from '../../policy/accounts/accounts';
import { describePlace, placeIn } from '../../policy/policy';
import { quote } from '../../util/wording';
import { rightLinesOf } from '../roles/parts/role-lines';
import type { Rule } from '../rule';
import { isRoleLine } from './parts/lines';
import { gidDealer, newGidFixes } from './parts/new-gid';

export const duplicateGid: Rule = {
  id: 'duplicate-gid',
  severity: 'warning',
  *check(policy) {
    const deal = gidDealer(policy);
    const { linesByGid, linesByName } = accountsOf(policy);
    for (const all of linesByGid.values()) {
      const gid = all[0]?.gid;
      if (gid === undefined || all.length < 2 || rightLinesOf(policy).has(gid)) continue;
      // A line that libc skips or misreads has its own finding.
      const lines = all.filter(
        (line) => line.live?.gid === gid && !line.commentedOut && !isRoleLine(policy, line),
      );
      const [first] = lines;
      if (!first) continue;

      const named = new Set([first.name.text]);
      for (const line of lines) {
        const name = line.name.text;
        if (named.has(name) || !line.gidField) continue;
        named.add(name);
        const other = quote(first.name.text);
        yield {
          place: placeIn(line, line.gidField),
          message: `group ${quote(name)} has gid ${gid}, like ${other} on ${describePlace(policy, first, line)}`,
          help: 'the members of either get the rights of both; give each a gid of its own',
          related: [{ place: placeIn(first, first.name), message: `${other} has gid ${gid}` }],
          fixes() {
            const [fix, ...rest] = (linesByName.get(name) ?? [])
              .filter((part) => part.gid === gid)
              .flatMap((part) => newGidFixes(policy, part, deal));
            return fix ? [{ ...fix, changes: [fix, ...rest].flatMap(({ changes }) => changes) }] : [];
          },
        };
      }
    }
  },
};
