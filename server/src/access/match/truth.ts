// Logic with unknowns. What the files cannot settle stays in the answer as a formula, so that it can cancel out.
import type { Place } from '../../policy/policy';

export type Truth = boolean | Doubt | Choice;

/** A fact that the files do not give. Doubts with one key are the same fact. */
export interface Doubt {
  readonly key: string;
  /** A clause: `the files do not say who is in netgroup "ops"`. */
  readonly reason: string;
  readonly place: Place | undefined;
}

/** The place of a doubt that will not be shown. */
export const NOWHERE: Place = { path: '', start: 0, end: 0 };

export type Case = readonly [when: Truth, then: Truth];

interface Choice {
  readonly cases: readonly Case[];
  readonly otherwise: Truth;
}

/** The value of the first case that holds. It reads no case past one that is certain. */
export function firstOf(cases: Iterable<Case>, otherwise: Truth): Truth {
  const open: Case[] = [];
  for (const next of cases) {
    if (next[0] === true) {
      otherwise = next[1];
      break;
    }
    if (next[0] !== false) open.push(next);
  }
  while (open.at(-1)?.[1] === otherwise) open.pop();
  const [first] = open;
  if (!first) return otherwise;
  return open.length === 1 && first[1] === true && otherwise === false
    ? first[0]
    : { cases: open, otherwise };
}

function either(when: Truth, then: Truth, otherwise: Truth): Truth {
  return when === true ? then : when === false ? otherwise : firstOf([[when, then]], otherwise);
}

export function and(a: Truth, b: Truth): Truth {
  return either(a, b, false);
}

export function or(a: Truth, b: Truth): Truth {
  return either(a, true, b);
}

export function not(truth: Truth): Truth {
  return either(truth, false, true);
}

/** Trying every combination of unknowns is exponential. Past this many tries the answer stays unknown. */
const TRIES = 64;

/** The value that holds however the unknowns turn out, or undefined if they decide. */
export function settle(truth: Truth): boolean | undefined {
  if (typeof truth === 'boolean') return truth;
  const value = valueIfAll(truth, false);
  if (value !== valueIfAll(truth, true)) return undefined;

  const pending: Truth[] = [truth];
  for (let tries = 0, next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next === value) continue;
    const [doubt] = doubtsIn(next, 1);
    if (!doubt || ++tries > TRIES) return undefined;
    pending.push(assume(next, doubt.key, false), assume(next, doubt.key, true));
  }
  return value;
}

/** The first few unknowns that an unsettled value depends on. */
export function doubtsIn(truth: Truth, most = 4): Doubt[] {
  const found = new Map<string, Doubt>();
  const visit = (part: Truth): void => {
    if (typeof part === 'boolean' || found.size >= most) return;
    if ('key' in part) {
      if (!found.has(part.key)) found.set(part.key, part);
      return;
    }
    for (const [when, then] of part.cases) {
      if (found.size >= most) return;
      visit(when);
      visit(then);
    }
    visit(part.otherwise);
  };
  visit(truth);
  return [...found.values()];
}

/** Equal for values that rest on the same reasons in the same way, wherever those are written. */
export function keyOfTruth(truth: Truth): string {
  if (typeof truth === 'boolean') return String(truth);
  if ('key' in truth) return truth.reason;
  return `(${[...truth.cases.flat(), truth.otherwise].map(keyOfTruth).join('\x01')})`;
}

const valuesIfAll = [new WeakMap<Choice, boolean>(), new WeakMap<Choice, boolean>()] as const;

function valueIfAll(truth: Truth, value: boolean): boolean {
  if (typeof truth === 'boolean') return truth;
  if ('key' in truth) return value;
  const known = valuesIfAll[value ? 1 : 0];
  let result = known.get(truth);
  if (result === undefined) {
    result = valueIfAll(truth.cases.find(([when]) => valueIfAll(when, value))?.[1] ?? truth.otherwise, value);
    known.set(truth, result);
  }
  return result;
}

export function assume(truth: Truth, key: string, value: boolean): Truth {
  if (typeof truth === 'boolean') return truth;
  if ('key' in truth) return truth.key === key ? value : truth;
  return firstOf(
    truth.cases.map(([when, then]) => [assume(when, key, value), assume(then, key, value)]),
    assume(truth.otherwise, key, value),
  );
}
