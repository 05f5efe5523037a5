import type { Span } from '../../util/text';
import type { Integer } from './integers';
import type { Token } from './tree';

/** A token on its way through macro expansion, with the place where it was written. */
export interface Piece extends Token {
  readonly path: string;
  /** A macro's name that was met inside its own expansion, and so never expands. */
  readonly spent?: boolean;
  /** What a constant's name is already known to stand for. */
  readonly outcome?: Outcome;
}

export type Outcome = Integer | Unevaluable;

/** Why an expression has no value. It is no `Error`, because a header may be full of these and stacks are slow. */
export class Unevaluable {
  readonly place: Span & { readonly path: string };

  constructor(
    /** `undefined` and `limit` spoil any expression around them. `not-a-number` is a string, a type or a statement. */
    readonly kind: 'undefined' | 'limit' | 'not-a-number' | 'invalid',
    readonly reason: string,
    { path, start, end }: Span & { readonly path: string },
  ) {
    this.place = { path, start, end };
  }
}

/** Abandons the computation that `attempt` is running. */
export function fail(failure: Unevaluable): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  throw failure;
}

export function attempt<T>(compute: () => T): T | Unevaluable {
  try {
    return compute();
  } catch (thrown) {
    if (thrown instanceof Unevaluable) return thrown;
    throw thrown;
  }
}

export function pieceOf({ kind, text, start, end }: Token, path: string): Piece {
  return { kind, text, start, end, path };
}

/** How deep parentheses, operators and macro arguments may nest. */
export const DEEPEST_NESTING = 256;
