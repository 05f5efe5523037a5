import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { rolesOf } from '../../policy/roles/roles';
import { append } from '../../util/collections';
import { derived } from '../../util/derived';
import { notMigratedOf } from '../roles/needs';
import { isMovable, reliesOnRoot, type Caller } from './caller';
import { daemonCallersOf } from './daemon-callers';
import { setuidCallersOf } from './setuid-callers';
import { sudoCallersOf } from './sudo-callers';

/** A policy without roles has none. */
export const callersOf = derived((policy: Policy): readonly Caller[] =>
  rolesOf(policy).source === 'none'
    ? []
    : [...setuidCallersOf(policy), ...sudoCallersOf(policy), ...daemonCallersOf(policy)],
);

/** The callers that need a role while they run as root, and those that have it in place of root. */
export function callersOfRole(policy: Policy, role: Role): readonly Caller[] {
  return callersByRole(policy).get(role) ?? [];
}

const callersByRole = derived((policy: Policy) => {
  const byRole = new Map<Role, Caller[]>();
  for (const caller of callersOf(policy))
    for (const role of caller.asRoot ? caller.roles : caller.held) append(byRole, role, caller);
  return byRole;
});

/**
 * What must change in one go. Until a role is migrated it allows nothing, and from then on root is nobody special,
 * so its callers move with it, and with them the other unmigrated roles that they need.
 */
export interface Step {
  /** The roles that come off the `notMigrated` list. */
  readonly marks: readonly Role[];
  readonly moves: readonly Caller[];
  /** The callers that can neither move nor do without root. A step that has any must not be taken. */
  readonly obstacles: readonly Caller[];
}

export function stepOfRole(policy: Policy, start: Role): Step {
  const steps = stepsOf(policy);
  const known = steps.get(start);
  if (known) return known;

  const unmigrated = notMigratedOf(policy);
  const roles = new Set([start]);
  const moves = new Set<Caller>();
  const obstacles = new Set<Caller>();
  for (const role of roles) {
    for (const caller of callersOfRole(policy, role)) {
      if (isMovable(caller)) {
        moves.add(caller);
        for (const other of caller.roles) if (unmigrated.has(other)) roles.add(other);
      } else if (reliesOnRoot(policy, caller, role)) {
        obstacles.add(caller);
      }
    }
  }
  const step = {
    marks: [...roles].filter((role) => unmigrated.has(role)),
    moves: [...moves],
    obstacles: [...obstacles],
  };
  for (const role of unmigrated.has(start) ? roles : [start]) steps.set(role, step);
  return step;
}

const stepsOf = derived<Policy, Map<Role, Step>>(() => new Map());

/** The least that moves a movable caller: itself alone, if all its roles are migrated. */
export function stepOfCaller(policy: Policy, caller: Caller): Step {
  const waiting = caller.roles.find((role) => notMigratedOf(policy).has(role));
  return waiting ? stepOfRole(policy, waiting) : { marks: [], moves: [caller], obstacles: [] };
}

export function statusOfStep({ marks, moves, obstacles }: Step): 'done' | 'ready' | 'blocked' {
  if (obstacles.length > 0) return 'blocked';
  return marks.length + moves.length > 0 ? 'ready' : 'done';
}

/** The roles that a caller holds together, or will once it moves. More than one puts eggs in one basket. */
export function basketOf(caller: Caller): readonly Role[] {
  if (caller.asRoot) return isMovable(caller) ? caller.roles : [];
  // A dedicated role is one gid, but stands for all that the program needs.
  const isDedicated = caller.held.length === 1 && (caller.held[0]?.kauth.length ?? 0) > 1;
  return isDedicated ? caller.roles : caller.held;
}
