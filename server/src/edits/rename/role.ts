import { occurrencesOf } from '../../policy/occurrences';
import { describePlace, placeIn, type Policy, type SourceFile } from '../../policy/policy';
import { kauthOf } from '../../policy/roles/candidates';
import {
  groupNameOf,
  isHelperName,
  roleNameOf,
  roleNameOfGroup,
  rolePrefixOf,
} from '../../policy/roles/names';
import type { RoleCandidate } from '../../policy/roles/role';
import { definitionNamed, rolesOf } from '../../policy/roles/roles';
import { quote } from '../../util/wording';
import { editIn, replaceAt } from '../change';
import { renameAccount } from './account';
import { refuse, together, type Renaming } from './renaming';

/** Renames a constant, and with it the group of a role that takes its name from it. */
export function renameConstant(
  policy: Policy,
  name: string,
  newName: string,
  sources: readonly SourceFile[],
): Renaming {
  const objection = objectionTo(policy, name, newName, sources);
  if (objection) return refuse(objection);
  const outside = sources.flatMap((file) =>
    identifiersNamed(file, name).map((token) => placeIn(file, token)),
  );
  const changes = [...occurrencesOf(policy, { kind: 'constant', name }), ...outside].map((place) =>
    replaceAt(place, newName),
  );

  const role = rolesOf(policy).byConstant.get(name);
  if (!role) return { changes };
  const roleName = roleNameOf(newName, rolePrefixOf(policy));
  if (isHelperName(roleName)) return refuse('A name with MASK or SHIFT in it is a helper, not a role');
  const group = role.groupSource === 'annotation' ? role.group : groupNameOf(roleName);
  // An action that was inferred from the old name is written down, unless the new name implies the same.
  const [before, after] = [role.kauth[0], kauthOf(roleName, []).kauth[0]];
  const keepsAction = role.kauthSource !== 'inferred' || before === after;
  return together(
    { changes },
    group === role.group ? { changes: [] } : renameAccount(policy, 'group', role.group, group),
    keepsAction ? { changes: [] } : annotate(role, `@kauth ${before?.name}`),
  );
}

export function renameRoleGroup(
  policy: Policy,
  role: RoleCandidate,
  newName: string,
  sources: ((constant: string) => readonly SourceFile[]) | undefined,
): Renaming {
  const group = renameAccount(policy, 'group', role.group, newName);
  // An annotation is one of the places where the name is written.
  if (group.refusal || role.groupSource === 'annotation') return group;
  const roleName = roleNameOfGroup(newName);
  if (!sources || roleName === undefined || groupNameOf(roleName.toLowerCase()) !== newName)
    return together(group, annotate(role, `@group ${newName}`));
  const prefix = role.constant.slice(0, role.constant.length - role.name.length);
  return renameConstant(policy, role.constant, prefix + roleName.toUpperCase(), sources(role.constant));
}

function objectionTo(
  policy: Policy,
  name: string,
  newName: string,
  sources: readonly SourceFile[],
): string | undefined {
  const prefix = rolePrefixOf(policy);
  if (!/^[A-Za-z_]\w*$/.test(newName)) return `${quote(newName)} is not a C identifier`;
  if (!newName.startsWith(prefix) || roleNameOf(newName, prefix) === '')
    return `The name must start with ${prefix} and go on from there, or the constant would no longer count`;
  if (definitionNamed(policy, name)?.generated)
    return `${name} is written by a macro: edit that macro's call`;
  const [taken] = occurrencesOf(policy, { kind: 'constant', name: newName });
  if (taken) return `${newName} is taken: see ${describePlace(policy, taken)}`;
  const clash = sources.find((file) => identifiersNamed(file, newName).length > 0);
  return clash && `${newName} is taken: ${clash.path} uses it`;
}

function identifiersNamed(file: SourceFile, name: string): readonly { start: number; end: number }[] {
  return file.kind === 'header' ? file.tree.identifiers.filter(({ text }) => text === name) : [];
}

/** Adds an annotation to a role: in the comment that ends its line, or in a new one. */
function annotate({ constant, definition }: RoleCandidate, annotation: string): Renaming {
  if (!definition || definition.generated)
    return refuse(`${constant} is written by a macro: edit that macro's call`);
  const { file, span, comments } = definition;
  const trailing = comments.find(({ start }) => start >= span.end);
  if (!trailing)
    return { changes: [editIn(file, { start: span.end, end: span.end, newText: ` /* ${annotation} */` })] };
  const closing = file.text.startsWith('/*', trailing.start) ? 2 : 0;
  const at = trailing.start + file.text.slice(trailing.start, trailing.end - closing).trimEnd().length;
  return { changes: [editIn(file, { start: at, end: at, newText: ` ${annotation}` })] };
}
