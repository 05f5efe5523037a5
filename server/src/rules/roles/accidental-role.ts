import { replaceAt } from '../../edits/change';
import { accountsOf } from '../../policy/accounts/accounts';
import type { User } from '../../policy/accounts/line-kinds';
import { placeIn, type Policy } from '../../policy/policy';
import { hex, inRoleRange } from '../../policy/roles/gids';
import { rolesConferredBy, rolesOf } from '../../policy/roles/roles';
import { groupBy } from '../../util/collections';
import { derived } from '../../util/derived';
import { countOf, quote } from '../../util/wording';
import { gidDealer } from '../accounts/parts/new-gid';
import type { Report, Rule } from '../rule';
import { adoptFix, roleAwaiting } from './parts/adopt-fix';
import { ownGidFixes } from './parts/own-gid-fix';
import { otherLinesOf, rightLinesOf } from './parts/role-lines';
import { theRoles } from './parts/role-words';
import { isNamedAsRole } from './unknown-role-group';

export const accidentalRole: Rule = {
  id: 'accidental-role',
  severity: 'warning',
  *check(policy) {
    if (rolesOf(policy).roles.length === 0) return;
    const users = [...accountsOf(policy).users.values()].filter(({ gid }) => inRoleRange(gid));
    const usersByGid = groupBy(users, ({ gid }) => gid);
    const deal = gidDealer(policy);
    const reported = new Set<string>();
    const explained = new Set<bigint>();

    for (const line of otherLinesOf(policy)) {
      const { gid, gidField, name } = line;
      if (gid === undefined || !gidField || isNamedAsRole(line) || reported.has(`${gid}:${name.text}`))
        continue;
      const awaiting = roleAwaiting(policy, line);
      const singles = rolesConferredBy(policy, gid);
      const roles = singles.length === 0 && awaiting ? [awaiting] : singles;
      if (roles.length === 0) continue;
      const primaries = explained.has(gid) ? [] : (usersByGid.get(gid) ?? []);
      reported.add(`${gid}:${name.text}`);
      explained.add(gid);
      const advice = awaiting ? `, or name it ${quote(awaiting.group)} if it is meant as the role` : '';
      yield {
        place: placeIn(line, gidField),
        message: `group ${quote(name.text)} has gid ${gid} (${hex(gid)}), which confers ${countOf(roles.length, 'role')}`,
        help: `its members hold ${theRoles(roles)}: give it a gid below 16777216${advice}`,
        related: primaries.map((user) => ({
          place: user.gidPlace,
          message: `the primary group of ${quote(user.name)}`,
        })),
        fixes: () => [
          ...ownGidFixes(policy, line, deal),
          ...(awaiting ? [adoptFix(policy, line, awaiting)] : []),
        ],
      };
    }
    for (const user of users) if (!explained.has(user.gid)) yield* primaryGid(policy, user);
  },
};

function* primaryGid(policy: Policy, { name, gid, gidPlace }: User): Iterable<Report> {
  const roles = rolesConferredBy(policy, gid);
  if (roles.length === 0) return;
  const { groupsByName } = accountsOf(policy);
  const home = [name, 'users']
    .map((group) => groupsByName.get(group)?.[0])
    .find((group) => group && !inRoleRange(group.gid));
  yield {
    place: gidPlace,
    // A role's own group may well be chosen on purpose, for a daemon.
    severity: rightLinesOf(policy).has(gid) ? 'info' : 'warning',
    message: `the primary gid of ${quote(name)} is ${gid} (${hex(gid)}), which confers ${countOf(roles.length, 'role')}`,
    help: `the user holds ${theRoles(roles)} with no entry in the group file: use a gid below 16777216, and grant roles by their groups`,
    fixes() {
      if (!home) return [];
      const places = (userLinesByName(policy).get(name) ?? []).flatMap(({ live }) =>
        live?.gid === gid ? [live.gidPlace] : [],
      );
      const title = `Make ${quote(home.name)} the primary group (takes ${theRoles(roles)} from ${quote(name)})`;
      return [{ title, safe: false, changes: places.map((place) => replaceAt(place, String(home.gid))) }];
    },
  };
}

const userLinesByName = derived((policy: Policy) =>
  groupBy(accountsOf(policy).userLines, ({ live }) => live?.name),
);
