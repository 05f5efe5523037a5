// What must hold for a line to be written: a branch of a template, of a script or of a task.
import { quote } from '../util/wording';

/** Tests of which the first that holds chooses a branch. If none does, the branch is the one after the last. */
export interface Choice {
  /** Equal for choices that always go the same way. */
  readonly key: string;
  readonly tests: readonly string[];
}

export interface Condition {
  readonly choice: Choice;
  readonly branch: number;
  /** Nothing shows that this branch is ever taken, as with the missing `else` after an `elif`. */
  readonly perhapsNever?: boolean;
}

/** The conditions of the branches that some tests choose between, the `else` last. */
export function branchesOf(written: readonly string[]): Condition[] {
  const tests = written.map((test) => test.replace(/\s+/g, ' ').trim());
  const opposite = tests.length === 1 ? oppositeOf(tests[0] as string) : undefined;
  if (opposite !== undefined) return branchesOf([opposite]).reverse();
  const choice = { key: tests.join('\n'), tests };
  return Array.from({ length: tests.length + 1 }, (_, branch) => ({ choice, branch }));
}

/** The condition that one test holds. */
export function whether(test: string): Condition {
  return branchesOf([test])[0] as Condition;
}

/** The test that a negated one denies, so that `if x` and `if not x` are known to exclude each other. */
function oppositeOf(test: string): string | undefined {
  if (/ (and|or) |&&|\|\|| -[ao] /.test(test)) return undefined;
  const plain = test
    .replace(/^(not |! ?)/, '')
    .replace(/ is not /, ' is ')
    .replace(/ is undefined$/, ' is defined')
    .replace(/ != /, ' == ');
  const negations = test.match(/^(not |!)| is not | is undefined$| != /g)?.length;
  return negations === 1 ? plain : undefined;
}

export function isSame(a: Condition, b: Condition): boolean {
  return a.branch === b.branch && a.choice.key === b.choice.key;
}

export function excludes(conditions: readonly Condition[], { choice, branch }: Condition): boolean {
  return conditions.some((other) => other.branch !== branch && other.choice.key === choice.key);
}

/** Whether all of `these` hold wherever `given` do. */
export function followFrom(these: readonly Condition[], given: readonly Condition[]): boolean {
  return these.every((one) => given.some((other) => isSame(one, other)));
}

export function allOf(a: readonly Condition[], b: readonly Condition[]): readonly Condition[] {
  if (a.length === 0) return b;
  const added = a === b ? [] : b.filter((one) => !a.some((other) => isSame(one, other)));
  return added.length > 0 ? [...a, ...added] : a;
}

/** A clause: `"strict" is false`. */
export function describeCondition({ choice: { tests }, branch }: Condition): string {
  const test = tests[branch];
  if (test !== undefined) return `${quote(test)} is true`;
  return `${quote(tests[0] ?? '')} ${tests.length > 1 ? 'and its alternatives are' : 'is'} false`;
}
