import { freeRoleGid } from '../../edits/roles/free-bit';
import { accountsOf } from '../../policy/accounts/accounts';
import { freeGids } from '../../policy/accounts/free-gids';
import type { GroupFile, PasswdFile, Policy } from '../../policy/policy';
import { hex } from '../../policy/roles/gids';
import { roleNameOfGroup } from '../../policy/roles/names';
import { rolesOf } from '../../policy/roles/roles';
import { lineStartAt, nextLineAt } from '../../util/text';
import { describeRole } from '../hover/role-text';
import { typedAtEnd, type Candidates, type Completion } from './completion';
import { userCompletions } from './names';

/** In a group file: missing role groups, gids and members. In passwd: the primary gid. */
export function accountCandidates(
  policy: Policy,
  file: GroupFile | PasswdFile,
  offset: number,
): Candidates | undefined {
  const start = lineStartAt(file.text, offset);
  const fields = file.text.slice(start, offset).split(':');
  const line = file.text.slice(start, nextLineAt(file.text, offset)).trimEnd();
  const [name = '', typed = ''] = [fields[0], fields.at(-1)];
  if (name.startsWith('#')) return undefined;
  if (file.kind !== 'group') return fields.length === 4 ? { typed, items: primaryGids(policy) } : undefined;
  if (fields.length === 1) return { typed, items: missingRoleGroups(policy, !line.includes(':'), typed) };
  if (fields.length === 3) return { typed, items: gidsFor(policy, name) };
  if (fields.length !== 4) return undefined;
  const member = typedAtEnd(typed, /[^,]/);
  const listed = new Set(line.split(':')[3]?.split(','));
  // Without a passwd file, the half-typed name would be offered as a user.
  return { typed: member, items: [...userCompletions(policy)].filter(({ label }) => !listed.has(label)) };
}

function missingRoleGroups(policy: Policy, wholeLine: boolean, typed: string): Completion[] {
  const { linesByName } = accountsOf(policy);
  return rolesOf(policy)
    .roles.filter(({ group }) => group === typed || !linesByName.has(group))
    .map((role) => ({
      label: role.group,
      kind: 'role',
      text: wholeLine ? `${role.group}:*:${role.gid}:` : role.group,
      detail: role.constant,
      documentation: () => describeRole(policy, role),
    }));
}

function gidsFor(policy: Policy, name: string): Completion[] {
  const { roles, byGroup } = rolesOf(policy);
  const role = roles.find(({ group, definition }) => group === name && definition);
  if (role) return [{ label: String(role.gid), kind: 'value', detail: `${role.constant}, ${hex(role.gid)}` }];

  const word = roleNameOfGroup(name)?.split('_')[0];
  const sibling = roles.find(
    (other) => other !== byGroup.get(name)?.[0] && other.name.split('_')[0] === word,
  );
  const bit = sibling && freeRoleGid(policy, sibling.scope);
  if (bit !== undefined)
    return [{ label: String(bit), kind: 'value', detail: `next free role bit, ${hex(bit)}` }];
  const [gid] = freeGids(policy);
  return gid === undefined ? [] : [{ label: String(gid), kind: 'value', detail: 'next free gid' }];
}

function* primaryGids(policy: Policy): Iterable<Completion> {
  for (const [name, [group]] of accountsOf(policy).groupsByName)
    yield { label: `${group?.gid} ${name}`, text: String(group?.gid), kind: 'group' };
}
