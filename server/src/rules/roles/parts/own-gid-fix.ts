import { replaceAt, type Fix } from '../../../edits/change';
import { freeRoleGid } from '../../../edits/roles/free-bit';
import { accountsOf } from '../../../policy/accounts/accounts';
import type { GroupLine } from '../../../policy/accounts/line-kinds';
import { placeIn, type Policy } from '../../../policy/policy';
import { scopeOf } from '../../../policy/roles/gids';
import { rolesOf } from '../../../policy/roles/roles';
import { groupBy } from '../../../util/collections';
import { derived } from '../../../util/derived';

/**
 * Gives a group that confers roles by mistake another gid: a free role bit if it is a role itself, otherwise an
 * ordinary one. Users who have it as their primary group move with it, unless another group has the gid too.
 */
export function ownGidFixes(policy: Policy, line: GroupLine, deal: (name: string) => bigint): Fix[] {
  const { linesByGid, linesByName } = accountsOf(policy);
  const name = line.name.text;
  if (line.gid === undefined) return [];
  const isRoleGroup = rolesOf(policy).byGroup.has(name);
  const gid = isRoleGroup ? freeRoleGid(policy, scopeOf(line.gid)) : deal(name);
  if (gid === undefined) return [];

  const sharing = linesByGid.get(line.gid) ?? [];
  const own = (linesByName.get(name) ?? []).filter((other) => other.gid === line.gid);
  const users = own.length === sharing.length ? (userLinesByGid(policy).get(line.gid) ?? []) : [];
  const changes = [...own, ...users].flatMap((other) =>
    other.gidField ? [replaceAt(placeIn(other, other.gidField), String(gid))] : [],
  );
  const title = `Use the next free ${isRoleGroup ? 'role bit' : 'gid'}, ${gid} (its members lose the roles of gid ${line.gid}, and its files need a chgrp)`;
  return [{ title, safe: false, changes }];
}

const userLinesByGid = derived((policy: Policy) =>
  groupBy(accountsOf(policy).userLines, ({ live }) => live?.gid),
);
