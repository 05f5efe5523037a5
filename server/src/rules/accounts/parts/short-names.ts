import { ROLE_GROUP_SUFFIX } from '../../../facts/roles';
import { remembered } from '../../../util/collections';

const SHORTEST_WORD = 2;

/**
 * A name of at most `limit` bytes that still recalls the long one, and that is not in `taken`. A role's suffix
 * goes first unless it must stay; then the longest words lose their ends.
 */
export function shortName(
  name: string,
  limit: number,
  taken: ReadonlySet<string>,
  keepSuffix: boolean,
): string | undefined {
  const hasSuffix = name.endsWith(ROLE_GROUP_SUFFIX);
  const suffix = hasSuffix && keepSuffix ? ROLE_GROUP_SUFFIX : '';
  const stem = portableName(hasSuffix ? name.slice(0, -ROLE_GROUP_SUFFIX.length) : name).slice(
    0,
    LONGEST_STEM,
  );
  const starts = new Map<number, string>();
  for (let number = 1; number <= NUMBERS_TRIED; number++) {
    const ending = (number === 1 ? '' : number) + suffix;
    const start = remembered(starts, ending.length, () => abridged(stem, limit - ending.length));
    if (start === '') return undefined;
    if (!taken.has(start + ending)) return start + ending;
  }
  return undefined;
}

/** A name with only the characters that every platform allows. */
export function portableName(name: string): string {
  return trimmed(
    name
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w.-]+/g, '_'),
  );
}

const LONGEST_STEM = 200;
const NUMBERS_TRIED = 99;

function abridged(stem: string, room: number): string {
  // Words and the separators between them take turns.
  const pieces = stem.split(/([_.-])/);
  for (let length = stem.length; length > room; length--) {
    const longest = Math.max(...pieces.map((piece) => piece.length));
    if (longest <= SHORTEST_WORD) break;
    const index = pieces.findLastIndex((piece) => piece.length === longest);
    pieces[index] = pieces[index]?.slice(0, -1) ?? '';
  }
  return trimmed(pieces.join('').slice(0, Math.max(0, room)));
}

/** Without a first or last character that /etc/security objects to. */
function trimmed(name: string): string {
  let end = name.length;
  while (end > 0 && '_.-'.includes(name.charAt(end - 1))) end--;
  return name.slice(0, end).replace(/^[.-]+/, '');
}
