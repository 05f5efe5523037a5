// The plan of a migration as plain data, which is also its JSON.
import { describeCaller, isMovable, reliesOnRoot, type Caller } from '../../access/migration/caller';
import {
  basketOf,
  callersOf,
  callersOfRole,
  statusOfStep,
  stepOfRole,
  type Step,
} from '../../access/migration/plan';
import { otherRootGrantsOf } from '../../access/migration/sudo-callers';
import { notMigratedOf } from '../../access/roles/needs';
import { takeStep } from '../../edits/migration/take-step';
import type { Place, Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { placeOfGrant } from '../../policy/sudoers/grants';
import { unique } from '../../util/collections';
import { derived } from '../../util/derived';
import { listOf } from '../../util/wording';
import { locationOf } from '../formats/location';

export interface Position {
  readonly file: string;
  readonly line: number;
}

export interface CallerPlan extends Position {
  readonly kind: Caller['kind'];
  readonly name: string;
  readonly description: string;
  /** `kept` stays root, but has the role as well. */
  readonly status: 'done' | 'ready' | 'blocked' | 'kept';
  readonly needs: readonly string[];
  readonly roles: readonly string[];
  readonly blockers: readonly string[];
  /** What moving it does. */
  readonly change: string | undefined;
}

export interface RolePlan {
  readonly role: string;
  readonly constant: string;
  readonly group: string;
  readonly status: ReturnType<typeof statusOfStep>;
  /** False while it is listed under `notMigrated`. */
  readonly migrated: boolean;
  /** The other unmigrated roles that its callers need. */
  readonly movesWith: readonly string[];
  readonly callers: readonly CallerPlan[];
  /** These may be callers of the roles that it moves with. */
  readonly blockedBy: readonly CallerPlan[];
}

export interface Plan {
  readonly roles: readonly RolePlan[];
  /** Callers on root for which the policy has no role. */
  readonly withoutRole: readonly CallerPlan[];
  /** Grants as root whose needs are not known. */
  readonly unchecked: readonly (Position & { readonly command: string })[];
  readonly warnings: readonly (Position & { readonly message: string })[];
}

/** The whole policy's plan, or the part that concerns one role. */
export function planOf(policy: Policy, roles: readonly Role[], whole: boolean): Plan {
  const changesOf = derived((step: Step) => takeStep(policy, { ...step, obstacles: [] })?.outcomes);
  const rolePlans = roles.map((role): RolePlan => {
    const step = stepOfRole(policy, role);
    const planFor = (caller: Caller): CallerPlan =>
      callerPlanOf(policy, caller, !reliesOnRoot(policy, caller, role), changesOf(step)?.get(caller));
    return {
      role: role.name,
      constant: role.constant,
      group: role.group,
      status: statusOfStep(step),
      migrated: !notMigratedOf(policy).has(role),
      movesWith: step.marks.filter((other) => other !== role).map(({ name }) => name),
      callers: callersOfRole(policy, role).map(planFor),
      blockedBy: step.obstacles.map((caller) => callerPlanOf(policy, caller)),
    };
  });
  const callers = whole
    ? callersOf(policy)
    : unique(roles.flatMap((role) => [...callersOfRole(policy, role), ...stepOfRole(policy, role).moves]));
  return {
    roles: rolePlans,
    withoutRole: callers
      .filter(({ asRoot, roles }) => asRoot && roles.length === 0)
      .map((caller) => callerPlanOf(policy, caller)),
    unchecked: (whole ? otherRootGrantsOf(policy) : []).map((grant) => ({
      ...positionOf(policy, placeOfGrant(grant)),
      command: grant.clause.command.name,
    })),
    warnings: callers.flatMap((caller) => {
      const names = basketOf(caller).map(({ name }) => name);
      const message = `${describeCaller(caller)} ${caller.asRoot ? 'would hold' : 'holds'} ${names.length} roles (${listOf(names)}): that is a step back towards all the eggs in one basket, since one fault gives them all away`;
      return names.length > 1 ? [{ ...positionOf(policy, caller.place), message }] : [];
    }),
  };
}

function callerPlanOf(policy: Policy, caller: Caller, holdsRole = false, change?: string): CallerPlan {
  const { kind, name, asRoot, needs, roles, held, blockers } = caller;
  return {
    kind,
    name,
    description: describeCaller(caller),
    ...positionOf(policy, caller.place),
    status: !asRoot ? 'done' : isMovable(caller) ? 'ready' : holdsRole ? 'kept' : 'blocked',
    needs: needs.map((need) => need.name),
    roles: (asRoot ? roles : held).map((role) => role.name),
    blockers: asRoot ? blockers : [],
    change,
  };
}

function positionOf(policy: Policy, place: Place): Position {
  const { file, line } = locationOf(policy, place);
  return { file, line };
}
