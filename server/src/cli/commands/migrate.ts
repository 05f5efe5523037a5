import { stepOfRole, type Step } from '../../access/migration/plan';
import { toShownPath } from '../../disk/paths';
import { writtenChanges } from '../../edits/fragments';
import { takeStep } from '../../edits/migration/take-step';
import type { Policy } from '../../policy/policy';
import { isRole, type Role } from '../../policy/roles/role';
import { roleNamed, rolesOf } from '../../policy/roles/roles';
import { closest } from '../../util/spelling';
import { listOf, quote, visible } from '../../util/wording';
import { Draft } from '../../workspace/draft';
import type { Workspace } from '../../workspace/workspace';
import { complain, print, printJson, UsageError, type CommonOptions } from '../command';
import { openPolicy } from '../load';
import { diffOf, refuseNewErrors, save, writesOf } from '../save';
import { planOf } from './migrate-plan';
import { planAsText, warningLines } from './migrate-text';

interface MigrateOptions extends CommonOptions {
  readonly role?: string;
  readonly dryRun?: boolean;
  readonly write?: boolean;
}

export function run([path]: string[], options: MigrateOptions): number {
  const edits = options.dryRun === true || options.write === true;
  if (options.dryRun && options.write) throw new UsageError('give either --dry-run or --write');
  if (edits && options.role === undefined)
    throw new UsageError('roles move one at a time: name one with --role');
  const { workspace, policy } = openPolicy(options, path);
  const role = options.role === undefined ? undefined : singleRoleNamed(policy, options.role);
  if (role && edits) return migrate(workspace, policy, role, options);

  const roles = role ? [role] : rolesOf(policy).roles.filter(({ kind }) => kind === 'single');
  const plan = planOf(policy, roles, !role && roles.length > 0);
  if (options.format === 'json') printJson(plan);
  else print(roles.length > 0 ? planAsText(plan) : 'This policy has no roles to migrate to.');
  return 0;
}

function singleRoleNamed(policy: Policy, word: string): Role {
  const role = roleNamed(policy, word);
  if (!role) {
    const meant = closest(
      word,
      rolesOf(policy).roles.flatMap(({ name, constant, group }) => [name, constant, group]),
    );
    throw new UsageError(
      `${quote(word)} is no role of this policy${meant ? `: did you mean ${quote(meant)}?` : ''}`,
    );
  }
  if (!isRole(role))
    throw new UsageError(`the value of ${role.constant} is no role: "rbac-policy check" says why`);
  if (role.kind !== 'single') throw new UsageError(`${role.name} stands for several roles: name one of them`);
  return role;
}

/** Gives status 1, and changes nothing, if the role is blocked. */
function migrate(
  workspace: Workspace,
  policy: Policy,
  role: Role,
  { dryRun, format }: MigrateOptions,
): number {
  const step = stepOfRole(policy, role);
  const plan = planOf(policy, [role], false);
  if (step.obstacles.length > 0) {
    if (format === 'json') printJson({ ...plan, files: [] });
    else print(planAsText(plan));
    complain(`${role.name} is blocked, so no file was changed`);
    return 1;
  }

  const taken = takeStep(policy, step);
  if (!taken) throw new UsageError('no file was changed, because no role bit is free for a dedicated role');
  const written = writtenChanges(policy, taken.changes);
  if (!written) throw new UsageError('a caller is in a template, at a place that cannot be edited safely');
  const draft = new Draft(workspace).with(written);
  const paths = writesOf(draft).map(({ path }) => path);
  refuseNewErrors(draft, paths);
  const files = dryRun ? paths.map((path) => toShownPath(path)) : save(draft);
  const changes = [
    ...taken.outcomes.values(),
    ...step.marks.map(({ name }) => `Take ${name} off "notMigrated"`),
  ];
  const onHost = hostStepsOf(policy, step, paths);

  if (format === 'json') {
    printJson({ ...plan, changes, onHost, files, ...(dryRun && { diff: diffOf(draft, false) }) });
  } else if (dryRun) {
    // Only the diff goes to standard output, so that it can be piped.
    print(diffOf(draft));
    for (const { message } of plan.warnings) complain(`warning: ${message}`);
    if (files.length === 0) complain(`${role.name} is done already`);
  } else if (files.length === 0) {
    print(`${role.name} is done already.`);
  } else {
    const next = onHost.map((text) => `Then, on the host: ${text}.`);
    print(
      [
        ...changes.map(visible),
        ...warningLines(plan.warnings),
        `Wrote ${visible(listOf(files))}.`,
        ...next,
      ].join('\n'),
    );
  }
  return 0;
}

/** The files describe a host, and editing them does not change it. */
function hostStepsOf(policy: Policy, { moves, marks }: Step, written: readonly string[]): string[] {
  const has = (kind: string): boolean => moves.some((caller) => caller.kind === kind);
  const steps = {
    'build the kernel with these changes to its roles':
      marks.length > 0 || policy.headers.some(({ path }) => written.includes(path)),
    'run pwd_mkdb, so that the new user exists': policy.passwd.some(({ path }) => written.includes(path)),
    'apply the new modes and groups, as with mtree -U': has('setuid'),
    "let each daemon's user write its pid file and data, and restart it": has('daemon'),
    'tell the users of the sudo grants their new command': has('sudo'),
  };
  return Object.entries(steps).flatMap(([text, applies]) => (applies ? [text] : []));
}
