import type { Policy, SourceFile } from '../../policy/policy';
import { rolesOf } from '../../policy/roles/roles';
import type { PolicySymbol } from '../../policy/symbols';
import { renameAccount } from './account';
import { renameAlias } from './alias';
import { renameConstant, renameRoleGroup } from './role';
import { refuse, type Renaming } from './renaming';

export type { Renaming };

/**
 * Renames a symbol in every file of the policy, so that nobody's access changes, or says why not.
 *
 * `sources` gives the C files outside the policy that mention a constant. With it, a role's constant follows its
 * group's new name. Without it the constant stays, since files that use it would no longer compile.
 */
export function renameSymbol(
  policy: Policy,
  { kind, name }: PolicySymbol,
  newName: string,
  sources?: (constant: string) => readonly SourceFile[],
): Renaming {
  if (newName === name) return { changes: [] };
  if (kind === 'gid')
    return refuse('A gid is a number, not a name: edit it, and a quick fix brings the other files in step');
  if (kind === 'kauth') return refuse('kauth names belong to the kernel, and cannot be renamed');
  if (kind === 'constant') return renameConstant(policy, name, newName, sources?.(name) ?? []);
  if (kind !== 'user' && kind !== 'group') return renameAlias(policy, kind, name, newName);
  const [role] = (kind === 'group' && rolesOf(policy).byGroup.get(name)) || [];
  return role?.definition
    ? renameRoleGroup(policy, role, newName, sources)
    : renameAccount(policy, kind, name, newName);
}
