// Sets of hosts, users, groups and commands, in a form that does not depend on how a list was written.
import { NONE } from '../../syntax/sudoers/items';
import { append, groupBy } from '../../util/collections';
import { derived } from '../../util/derived';
import { listOf } from '../../util/wording';

/** What one item of a list matches. */
export interface Term {
  /** Equal for terms that match the same. */
  readonly key: string;
  readonly label: string;
  /** A `name` matches one thing, and an `opaque` term things that the files do not show. */
  readonly shape: 'all' | 'name' | 'pattern' | 'opaque';
  /** Of a `name`, as it is written. */
  readonly name?: string;
  /** For a host's name, its short form. */
  readonly family?: string;
  /** Whether it is sure to match all that another term matches, beyond having the same key. */
  readonly covers?: (other: Term) => boolean;
  /** Whether it is sure to share nothing with another term. */
  readonly avoids?: (other: Term) => boolean;
}

/** A term, less what later items with a `!` take out of it. */
export interface Piece {
  readonly term: Term;
  readonly except: readonly Term[];
}

/** The union of some pieces. */
export interface Region {
  readonly key: string;
  readonly pieces: readonly Piece[];
}

export const EVERYTHING: Term = { key: 'ALL', label: 'ALL', shape: 'all' };

/** What a list matches, where the last item that matches decides. */
export function regionOf(items: readonly { term: Term; negated: boolean }[]): Region {
  const pieces = new Map<string, Piece>();
  const negations = new Map<string | undefined, Term[]>();
  for (const { term, negated } of items.toReversed()) {
    if (negated) {
      append(negations, familyOf(term), term);
      continue;
    }
    const except = near(negations, term).filter((other) => termsOverlap(other, term));
    if (!pieces.has(term.key) && !except.some((other) => termCovers(other, term)))
      pieces.set(term.key, { term, except: except.sort((a, b) => (a.key < b.key ? -1 : 1)) });
  }
  const whole = pieces.get(EVERYTHING.key);
  return regionOfPieces(whole?.except.length === 0 ? [whole] : [...pieces.values()].reverse());
}

export function regionOfPieces(pieces: readonly Piece[]): Region {
  const keys = pieces.map(({ term, except }) => [term, ...except].map(({ key }) => key).join('\x01'));
  return { key: keys.sort().join('\x02'), pieces };
}

export function regionOfTerm(term: Term): Region {
  return { key: term.key, pieces: [{ term, except: NONE }] };
}

/** A region in single pieces. */
export const partsOf = derived((region: Region): readonly Region[] =>
  region.pieces.length === 1 ? [region] : region.pieces.map((piece) => regionOfPieces([piece])),
);

export function isEverything({ key }: Region): boolean {
  return key === EVERYTHING.key;
}

export function regionCovers(a: Region, b: Region): boolean {
  return (
    a === b || b.pieces.every((inner) => piecesNear(a, inner.term).some((outer) => pieceCovers(outer, inner)))
  );
}

/** The same, but not for want of anything to cover. */
export function coversSome(a: Region, b: Region): boolean {
  return b.pieces.length > 0 && regionCovers(a, b);
}

export function regionsOverlap(a: Region, b: Region): boolean {
  return (
    a === b || b.pieces.some((one) => piecesNear(a, one.term).some((other) => piecesOverlap(one, other)))
  );
}

/** "web1 and web2", "ALL but db1". */
export function describePieces(pieces: readonly Piece[], most = 6): string {
  const labels = pieces.map(({ term, except }) => {
    const taken = except.map(({ label }) => label);
    return except.length === 0 ? term.label : `${term.label} but ${listOf(taken, most)}`;
  });
  return listOf([...new Set(labels)], most, 'or');
}

export function termCovers(a: Term, b: Term): boolean {
  return a.shape === 'all' || a.key === b.key || (a.covers?.(b) ?? false);
}

export function termsOverlap(a: Term, b: Term): boolean {
  if (termCovers(a, b) || termCovers(b, a)) return true;
  return !(a.shape === 'name' && b.shape === 'name') && !a.avoids?.(b) && !b.avoids?.(a);
}

function pieceCovers(a: Piece, b: Piece): boolean {
  const spares = (taken: Term): boolean =>
    !termsOverlap(taken, b.term) || b.except.some((own) => termCovers(own, taken));
  return termCovers(a.term, b.term) && a.except.every(spares);
}

function piecesOverlap(a: Piece, b: Piece): boolean {
  const takesOut = (one: Piece, other: Piece): boolean =>
    one.except.some((taken) => termCovers(taken, other.term));
  return termsOverlap(a.term, b.term) && !takesOut(a, b) && !takesOut(b, a);
}

/** The names of different families never meet. Any other term may meet every name. */
export function familyOf(term: Term): string | undefined {
  return term.shape === 'name' ? (term.family ?? term.key) : undefined;
}

const indexOf = derived(({ pieces }: Region) => groupBy(pieces, ({ term }) => familyOf(term)));

function piecesNear(region: Region, term: Term): readonly Piece[] {
  return region.pieces.length > 1 && term.shape === 'name' ? near(indexOf(region), term) : region.pieces;
}

function near<Item>(byFamily: ReadonlyMap<string | undefined, readonly Item[]>, term: Term): Item[] {
  if (term.shape !== 'name') return [...byFamily.values()].flat();
  return [...(byFamily.get(familyOf(term)) ?? []), ...(byFamily.get(undefined) ?? [])];
}
