import type { Change } from '../change';

export interface Renaming {
  /** None if it is refused. */
  readonly changes: readonly Change[];
  /** A sentence that says why. */
  readonly refusal?: string;
}

export function refuse(refusal: string): Renaming {
  return { changes: [], refusal };
}

/** All the parts, or the first refusal. */
export function together(...parts: Renaming[]): Renaming {
  return parts.find(({ refusal }) => refusal) ?? { changes: parts.flatMap(({ changes }) => changes) };
}
