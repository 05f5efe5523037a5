import { toEnginePath, toShownPath } from '../../disk/paths';
import { definedRolesOf } from '../../policy/roles/defined';
import { missingRoleGroup } from '../../rules/roles/missing-role-group';
import { countOf, visible } from '../../util/wording';
import { kindOf } from '../../workspace/file-kinds';
import { type CommonOptions, complain, print, printJson, UsageError } from '../command';
import { findingAsText } from '../formats/text';
import { isFolder, openWorkspace, policyOfFile } from '../load';
import { checkPaths } from '../selection';
import { writeGroups } from './groups-write';

interface GroupsOptions extends CommonOptions {
  readonly write?: string;
}

export function run([header = '']: string[], options: GroupsOptions): number {
  const path = toEnginePath(header);
  const target = options.write === undefined ? undefined : toEnginePath(options.write);
  const workspace = openWorkspace(options, target === undefined ? [path] : [path, target]);
  if (isFolder(workspace, path)) throw new UsageError(`${toShownPath(path)} is a folder: name a role header`);
  const kind = kindOf(path) ?? 'header';
  if (kind !== 'header') throw new UsageError(`${toShownPath(path)} is a ${kind} file: name a role header`);
  const policy = policyOfFile(workspace, path, 'header');
  const { findings, failures } = checkPaths(workspace, [path], 'header');
  if (!policy || failures.length > 0) throw new UsageError(failures[0] ?? `cannot read ${toShownPath(path)}`);

  const isInHeader = (file: string): boolean => policy.files.get(file)?.kind === 'header';
  const errors = findings.filter(
    ({ severity, rule, place }) =>
      severity === 'error' && rule !== missingRoleGroup.id && isInHeader(place.path),
  );
  if (errors.length > 0) {
    process.stderr.write(`${errors.map(findingAsText).join('\n\n')}\n\n`);
    process.stderr.write(
      `rbac-policy: the header has ${countOf(errors.length, 'error')}, so no group was generated\n`,
    );
    return 1;
  }

  // A copy of the header beside it may define the same roles again.
  const roles = definedRolesOf(policy).filter(({ definition, redefines }) =>
    [definition, ...redefines].some(({ file }) => file.path === path),
  );
  if (roles.length === 0) complain(`${toShownPath(path)} defines no roles`);
  const written = target === undefined ? undefined : writeGroups(workspace, policy, roles, target);
  if (options.format === 'json') {
    const groups = roles.map(({ group, gid, constant }) => ({ name: group, gid, role: constant }));
    printJson({ groups, ...written?.json });
  } else {
    print((written?.lines ?? roles.map(({ group, gid }) => `${group}:*:${gid}:`)).map(visible).join('\n'));
  }
  return 0;
}
