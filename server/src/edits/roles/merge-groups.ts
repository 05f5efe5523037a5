import { accountsOf } from '../../policy/accounts/accounts';
import type { GroupLine } from '../../policy/accounts/line-kinds';
import type { Policy } from '../../policy/policy';
import { inRoleRange } from '../../policy/roles/gids';
import { roleNameOfGroup } from '../../policy/roles/names';
import type { Role } from '../../policy/roles/role';
import type { TextEdit } from '../../util/text';
import { editIn, type Change } from '../change';
import { appendGroupLines, formatGroup } from '../group-lines';

export interface Merge {
  readonly changes: readonly Change[];
  readonly added: readonly Role[];
  /** Lines that now have their role's gid, in a form that libc reads. */
  readonly mended: readonly RoleLine[];
  /** Lines with a role's group name that are left wrong, because only a person can tell what they are for. */
  readonly left: readonly RoleLine[];
}

export interface RoleLine {
  readonly role: Role;
  readonly line: GroupLine;
}

/** Makes the group file agree with the header on some roles. Members, order and all other lines stay. */
export function mergeGroups(policy: Policy, roles: readonly Role[]): Merge {
  const { linesByName } = accountsOf(policy);
  const added = roles.filter(({ group }) => !linesByName.has(group));
  const changes: Change[] = [];
  const mended: RoleLine[] = [];
  const left: RoleLine[] = [];
  for (const role of roles) {
    const lines = linesByName.get(role.group) ?? [];
    const hasRightLine = lines.some(({ gid }) => gid === role.value);
    for (const line of lines.filter((line) => !isRight(line, role))) {
      const isForeign = line.gid !== role.value && (hasRightLine || isOrdinary(line));
      const edit = isForeign ? undefined : mendingOf(line, role);
      (edit ? mended : left).push({ role, line });
      if (edit) changes.push(editIn(line, edit));
    }
  }
  const lines = added.flatMap(({ group, gid }) => formatGroup(policy, { name: group, gid }));
  return { changes: [...changes, ...appendGroupLines(policy, lines)], added, mended, left };
}

function isRight({ shape, gid, gidField, live }: GroupLine, { value }: Role): boolean {
  return gid === value && (live?.gid === value || (shape === 'whole' && gidField?.text === String(value)));
}

/** `@group wheel` must not renumber wheel. */
function isOrdinary({ name, gid }: GroupLine): boolean {
  return roleNameOfGroup(name.text) === undefined && !(gid !== undefined && inRoleRange(gid));
}

function mendingOf({ shape, name, gidField, memberList }: GroupLine, { gid }: Role): TextEdit | undefined {
  if (!gidField) return undefined;
  if (!memberList) return { ...gidField, newText: `${gid}:` };
  if (shape === 'whole' || shape === 'extra-colons') return { ...gidField, newText: String(gid) };
  return { start: name.end, end: memberList.start, newText: `:*:${gid}:` };
}
