import { countOf, listOf, quote, visible } from '../../util/wording';
import { colors } from '../command';
import type { CallerPlan, Plan, Position, RolePlan } from './migrate-plan';

const PAINTS = { done: colors.green, kept: colors.green, ready: colors.cyan, blocked: colors.red };

export function planAsText({ roles, withoutRole, unchecked, warnings }: Plan): string {
  const isIdle = ({ callers, status }: RolePlan): boolean => callers.length === 0 && status === 'done';
  const idle = roles.filter(isIdle).map(({ role }) => role);
  const count = (wanted: RolePlan['status']): string =>
    `${roles.filter(({ status }) => status === wanted).length} ${wanted}`;
  return [
    ...roles.filter((plan) => !isIdle(plan)).map(roleLines),
    idle.length > 0 ? [`${PAINTS.done('done')}, with no known caller: ${idle.join(', ')}`] : [],
    section('Still root, with no role to replace it:', withoutRole.flatMap(callerLines)),
    section(
      'Granted as root, with needs that are not known:',
      unchecked.map((grant) => `  ${quote(grant.command)}  ${at(grant)}`),
    ),
    warningLines(warnings),
    [`${countOf(roles.length, 'role')}: ${count('done')}, ${count('ready')}, ${count('blocked')}`],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

export function warningLines(warnings: Plan['warnings']): string[] {
  return warnings.map((warning) => `${at(warning)}: ${colors.yellow('warning')}: ${warning.message}`);
}

function roleLines({ role, status, migrated, movesWith, callers, blockedBy }: RolePlan): string[] {
  const notes = [
    ...(migrated ? [] : ['not migrated yet']),
    ...(movesWith.length > 0 ? [`moves together with ${listOf(movesWith)}`] : []),
  ];
  const others = blockedBy.filter(({ roles }) => !roles.includes(role));
  const heading = `${colors.bold(role)}: ${PAINTS[status](status)}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`;
  return [heading, ...[...callers, ...others].flatMap(callerLines)];
}

function callerLines(caller: CallerPlan): string[] {
  const { status, description, blockers, change } = caller;
  return [
    `  ${PAINTS[status](status.padEnd(7))}  ${description}  ${at(caller)}`,
    ...(change ? [change] : blockers).map((detail) => `           ${visible(detail)}`),
  ];
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [colors.bold(heading), ...lines] : [];
}

function at({ file, line }: Position): string {
  return colors.dim(`${visible(file)}:${line}`);
}
