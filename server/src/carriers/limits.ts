// What a carrier may ask of us. docs/limits.md states these figures.
import type { Span } from '../util/text';

export const LARGEST_CARRIER = 2 * 1024 * 1024;
export const DEEPEST_NESTING = 100;
export const MOST_YAML_ALIASES = 10_000;

/** The forms of one line of a template that are all checked. Past it, each branch is still checked once. */
export const MOST_FORMS = 64;

/** How many times its own size a template's branches, or a script's variables, may come to. */
const MOST_GROWTH = 50;
const GROWTH_ALLOWANCE = 500_000;
const LARGEST_EXPANSION = 4 * LARGEST_CARRIER;

/** The outer text does not parse, or meets a limit. The message is a clause. */
export class CannotRead extends Error {
  constructor(
    reason: string,
    readonly span: Span = { start: 0, end: 0 },
  ) {
    super(reason);
  }
}

export function tooDeep(span?: Span): CannotRead {
  return new CannotRead(`it is nested deeper than the limit of ${DEEPEST_NESTING}`, span);
}

/** Counts the text that is made from a source, and stops the reading when there is too much. */
export class Budget {
  private left: number;

  constructor(sourceLength: number) {
    this.left = Math.min(sourceLength * MOST_GROWTH + GROWTH_ALLOWANCE, LARGEST_EXPANSION);
  }

  get isSpent(): boolean {
    return this.left < 0;
  }

  spend(length: number): void {
    if ((this.left -= length) < 0)
      throw new CannotRead(`it expands past the limit of ${MOST_GROWTH} times its size, or 8 MiB`);
  }
}
