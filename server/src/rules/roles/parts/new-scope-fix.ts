import type { Fix } from '../../../edits/change';
import { renameConstant } from '../../../edits/rename/role';
import { freeRoleGid, unusedScopeByte } from '../../../edits/roles/free-bit';
import { namesForNew } from '../../../edits/roles/new-role';
import { type Defined, definedRolesOf } from '../../../policy/roles/defined';
import { setRoleValue } from '../../../edits/roles/role-value';
import type { Policy } from '../../../policy/policy';
import { scopeOf } from '../../../policy/roles/gids';
import type { Family } from './families';
import { scopeInWords } from './role-words';

/** Moves a role out of a full scope into a second one, whose word is the first one's with a 2: RBAC_NET2_*. */
export function newScopeFixes(policy: Policy, role: Defined, family: Family): Fix[] {
  const [word, ...rest] = role.name.split('_');
  const start = `${word}2_`;
  const names = namesForNew(policy, start + rest.join('_'));
  const sibling = definedRolesOf(policy).find(({ name }) => name.startsWith(start));
  const scope = sibling?.scope ?? unusedScopeByte(policy, family.scope);
  const gid = scope === undefined ? undefined : freeRoleGid(policy, scope);
  if (!names || gid === undefined) return [];

  const moved = setRoleValue(policy, role, gid);
  const renamed = renameConstant(policy, role.constant, names.constant, []);
  if (moved.length === 0 || renamed.refusal) return [];
  return [
    {
      title: `Move it to ${scopeInWords(scopeOf(gid))} as ${names.constant} (changes its gid, and the name that C files must use)`,
      safe: false,
      changes: [...moved, ...renamed.changes],
    },
  ];
}
