import { describeCaller, type Caller, type SudoCaller } from '../../access/migration/caller';
import { carrierFor } from '../../access/migration/carrier';
import { callersOf, stepOfCaller, type Step } from '../../access/migration/plan';
import type { Fix } from '../../edits/change';
import { takeStep } from '../../edits/migration/take-step';
import type { Policy } from '../../policy/policy';
import { derived } from '../../util/derived';
import { countOf, listOf, quote } from '../../util/wording';
import type { Related, Report } from '../rule';

const MOST_ROLES = 3;
const MOST_CALLERS = 8;
/** Every caller of a step shares its edits, but a choice for one caller means working them all out again. */
const MOST_MOVES_WITH_CHOICE = 100;

const takenStepsOf = derived((policy: Policy) => derived((step: Step) => takeStep(policy, step)));

export function rootCallersOf<Kind extends Caller['kind']>(
  policy: Policy,
  kind: Kind,
): Extract<Caller, { kind: Kind }>[] {
  return callersOf(policy).filter(
    (caller): caller is Extract<Caller, { kind: Kind }> => caller.kind === kind && caller.asRoot,
  );
}

/** `fact` says how the caller uses root. `advice` says what replaces that, and is asked only if something can. */
export function reportOn(policy: Policy, caller: Caller, fact: string, advice: () => string): Report {
  const { place, blockers } = caller;
  if (blockers.length > 0)
    return { place, message: `${fact}, and no role can replace that here`, help: blockers.join('; ') };

  const step = stepOfCaller(policy, caller);
  if (step.obstacles.length > 0) {
    const roles = listOf(
      step.marks.map(({ name }) => name),
      MOST_ROLES,
    );
    return {
      place,
      message: `${fact}, and must wait`,
      help: `${roles} cannot be migrated while root is needed by ${listOfCallers(step.obstacles)}`,
      related: relatedTo(step.obstacles),
    };
  }
  return {
    place,
    message: fact,
    help: advice(),
    fixes: () => [
      ...fixFor(policy, step, caller),
      ...(caller.kind === 'sudo' ? fixFor(policy, step, caller, caller) : []),
    ],
  };
}

function fixFor(policy: Policy, step: Step, caller: Caller, joining?: SudoCaller): Fix[] {
  if (joining && step.moves.length > MOST_MOVES_WITH_CHOICE) return [];
  const taken = joining ? takeStep(policy, step, joining) : takenStepsOf(policy)(step);
  if (!taken) return [];
  const others = step.moves.length > 1 ? `, with ${countOf(step.moves.length - 1, 'other caller')}` : '';
  const marks =
    step.marks.length > 0
      ? `, and migrate ${listOf(
          step.marks.map(({ name }) => name),
          MOST_ROLES,
        )}${others}`
      : '';
  return [{ title: `${taken.outcomes.get(caller)}${marks}`, safe: false, changes: taken.changes }];
}

/** The one group that would stand in for root, in words, and its name if it has one already. */
export function describeCarrier(policy: Policy, { needs, roles }: Caller): { words: string; group?: string } {
  const carrier = carrierFor(policy, needs);
  const names = listOf(roles.map(({ name }) => name));
  if (carrier.kind === 'existing') return { words: `group ${quote(carrier.group)}`, group: carrier.group };
  if (carrier.kind === 'aggregate') return { words: `a new aggregate of ${names}` };
  return {
    words: `a dedicated role with several @kauth actions (${names} are of different scopes, and one gid cannot hold them)`,
  };
}

export function listOfCallers(callers: readonly Caller[]): string {
  const shown = callers.slice(0, MOST_CALLERS).map(describeCaller);
  return listOf(
    callers.length > shown.length ? [...shown, `${callers.length - shown.length} more`] : shown,
    Infinity,
  );
}

export function relatedTo(callers: readonly Caller[]): Related[] {
  return callers.slice(0, MOST_CALLERS).map((caller) => ({
    place: caller.place,
    message: [`${describeCaller(caller)} relies on root`, ...caller.blockers].join(': '),
  }));
}
