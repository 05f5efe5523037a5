import { reliesOnRoot } from '../../access/migration/caller';
import { callersOfRole, stepOfRole } from '../../access/migration/plan';
import { notMigratedOf } from '../../access/roles/needs';
import type { Fix } from '../../edits/change';
import { takeStep } from '../../edits/migration/take-step';
import { setSetting } from '../../edits/setting';
import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { rolesOf } from '../../policy/roles/roles';
import { countOf, listOf } from '../../util/wording';
import type { Report, Rule } from '../rule';
import { listOfCallers, relatedTo } from './caller-report';

export const unmigratedCaller: Rule = { id: 'unmigrated-caller', severity: 'warning', check };

function* check(policy: Policy): Iterable<Report> {
  // A policy without the list does not track its migration.
  if (!policy.settings.roles?.notMigrated) return;
  const consequence =
    policy.settings.roles.otherwise === 'defer'
      ? 'that works only while the superuser model is loaded'
      : 'root without the role is refused';
  for (const role of rolesOf(policy).roles) {
    if (notMigratedOf(policy).has(role)) continue;
    const callers = callersOfRole(policy, role).filter((caller) => reliesOnRoot(policy, caller, role));
    if (callers.length === 0) continue;
    yield {
      place: role.place,
      message: `${role.name} counts as migrated, but ${countOf(callers.length, 'caller still relies', 'callers still rely')} on root`,
      help: `for ${listOfCallers(callers)}, ${consequence}, so move every caller or list the role under "notMigrated"`,
      related: relatedTo(callers),
      fixes: () => fixesFor(policy, role),
    };
  }
}

function fixesFor(policy: Policy, role: Role): Fix[] {
  const step = stepOfRole(policy, role);
  const marks = step.marks.length > 0 ? `, and migrate ${listOf(step.marks.map(({ name }) => name))}` : '';
  // Putting the role back would break the callers that have moved already.
  const canGoBack = callersOfRole(policy, role).every(({ asRoot }) => asRoot);
  return [
    {
      title: `Move ${countOf(step.moves.length, 'caller')} from root to roles${marks}`,
      changes: takeStep(policy, step)?.changes ?? [],
    },
    {
      title: `List ${role.name} as not migrated (only uid 0 is then allowed)`,
      changes: canGoBack ? setSetting(policy, ['roles', 'notMigrated', -1], role.constant) : [],
    },
  ].flatMap((fix) => (fix.changes.length > 0 ? [{ ...fix, safe: false }] : []));
}
