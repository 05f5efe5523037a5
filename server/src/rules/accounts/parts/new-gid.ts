import { editIn, type Fix } from '../../../edits/change';
import { freeRoleGid, scopeByteFor } from '../../../edits/roles/free-bit';
import { scopeNamedBy } from '../../../facts/roles';
import { accountsOf } from '../../../policy/accounts/accounts';
import { freeGids } from '../../../policy/accounts/free-gids';
import type { GroupLine } from '../../../policy/accounts/line-kinds';
import type { Policy } from '../../../policy/policy';
import { roleNameOfGroup } from '../../../policy/roles/names';
import { isRole } from '../../../policy/roles/role';
import { rolesOf } from '../../../policy/roles/roles';
import { trimField } from '../../../syntax/accounts/parse';
import { remembered } from '../../../util/collections';
import { quote } from '../../../util/wording';
import { usersInWords } from './repair';

/** Hands each group name a free gid of its own, so that the fixes of one rule can be applied together. */
export function gidDealer(policy: Policy): (name: string) => bigint {
  const free = freeGids(policy);
  const dealt = new Map<string, bigint>();
  return (name) => remembered(dealt, name, () => free.next().value as bigint);
}

/** The fix for a line whose gid is of no use: the gid that its name has elsewhere, or else a free one. */
export function newGidFixes(policy: Policy, line: GroupLine, deal: (name: string) => bigint): Fix[] {
  const name = line.name.text;
  const { byGroup, source } = rolesOf(policy);
  const role = source === 'header' ? byGroup.get(name)?.[0] : undefined;
  if (role)
    return isRole(role) ? [setGid(line, role.value, `Use the gid of ${role.constant}, ${role.value}`)] : [];

  const namesake = accountsOf(policy).groupsByName.get(name)?.[0];
  if (namesake && namesake.line.gid !== line.gid && namesake.line.gid === namesake.gid)
    return [setGid(line, namesake.gid, `Use the gid of the group's other line, ${namesake.gid}`)];

  const scope = source === 'header' ? undefined : scopeNamedBy(roleNameOfGroup(name) ?? '');
  const byte = scope && scopeByteFor(policy, scope);
  const bit = byte === undefined ? undefined : freeRoleGid(policy, byte);
  if (bit !== undefined) return [setGid(line, bit, `Use the next free role bit, ${bit}`)];

  const gid = deal(name);
  return [setGid(line, gid, `Use the next free gid, ${gid}`)];
}

/** Which gid to use is a choice, so this fix never counts as safe. */
function setGid(line: GroupLine, gid: bigint | number, action: string): Fix {
  const holders = usersInWords(line.members.map(({ text }) => text));
  const effect = holders
    ? `moves ${holders} to that gid`
    : `gives group ${quote(line.name.text)} a new number`;
  const raw = line.source.fields[2];
  const field = raw && line.memberList && trimField(raw).start === line.gidField?.start ? raw : line.gidField;
  return {
    title: `${action} (${effect})`,
    safe: false,
    changes: field ? [editIn(line, { ...field, newText: String(gid) })] : [],
  };
}
