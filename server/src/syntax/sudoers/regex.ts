import { byteLength } from '../../util/text';

const LONGEST = 1024;
const LARGEST_BOUND = 255;
const CLASSES = new Set(
  'alnum alpha blank cntrl digit graph lower print punct space upper xdigit'.split(' '),
);

/**
 * Why sudo cannot compile a regular expression, as a clause, or undefined if it can. This is POSIX extended
 * syntax as glibc reads it in the C locale, within sudo's own limits.
 */
export function regexFault(written: string): string | undefined {
  if (byteLength(written) > LONGEST) return `it is longer than ${LONGEST} bytes`;
  const caseless = /^\^?\(\?i\)/.test(written);
  const bytes = String.fromCharCode(
    ...new TextEncoder().encode(caseless ? written.replace('(?i)', '') : written),
  );
  return repeatFault(bytes) ?? structureFault(bytes, caseless);
}

/** sudo's limits on repeats, which it applies even within brackets. */
function repeatFault(pattern: string): string | undefined {
  let lastEnd = -1;
  for (const { 0: piece, index } of pattern.matchAll(/\\[^]|[?*+]|\{(?:\\?\d)*(?:\\?,(?:\\?\d)*)?\}/g)) {
    if (piece.startsWith('\\')) continue;
    if (index === lastEnd) return `"${piece}" follows another repeat`;
    if (boundsOf(piece).some((bound) => bound > LARGEST_BOUND))
      return `"${piece}" counts past ${LARGEST_BOUND}`;
    lastEnd = index + piece.length;
  }
  return undefined;
}

function boundsOf(repeat: string): number[] {
  return repeat
    .replace(/[^\d,]/g, '')
    .split(',')
    .filter(Boolean)
    .map(Number);
}

function structureFault(pattern: string, caseless: boolean): string | undefined {
  const bound = /\{(?:(?:\d|\\0)+|(?:\d|\\0)*\\?,(?:\d|\\0)*)\}/y;
  // A back-reference sees the groups that were closed before it in its own branch. Each is a bit.
  const open: { bit: number; before: number; inBranches: number }[] = [];
  let level = { bit: 0, before: 0, inBranches: 0 };
  let closed = 0;
  let groups = 0;
  let repeatable = false;
  for (let at = 0; at < pattern.length;) {
    const character = pattern.charAt(at++);
    if ('*+?{'.includes(character) && !repeatable) return `"${character}" has nothing to repeat`;
    repeatable = !'^$(|'.includes(character);
    if (character === '{') {
      bound.lastIndex = at - 1;
      const [text] = bound.exec(pattern) ?? [];
      const [least = 0, most = least] = boundsOf(text ?? '');
      if (!text || least > most) return '"{" starts no valid count, such as {2} or {1,3}';
      at = bound.lastIndex;
    } else if (character === '[') {
      const end = bracketEnd(pattern, at, caseless);
      if (typeof end === 'string') return end;
      at = end;
    } else if (character === '(') {
      open.push(level);
      level = { bit: ++groups <= 9 ? 1 << groups : 0, before: closed, inBranches: 0 };
    } else if (character === '|') {
      level.inBranches |= closed;
      closed = level.before;
    } else if (character === ')' && open.length > 0) {
      closed |= level.inBranches | level.bit;
      level = open.pop() ?? level;
    } else if (character === '\\') {
      const escaped = pattern.charAt(at++);
      if (escaped === '') return 'it ends in a backslash';
      if (/[1-9]/.test(escaped) && !(closed & (1 << Number(escaped))))
        return `"\\${escaped}" refers to no group`;
      repeatable = !"bB<>`'".includes(escaped);
    }
  }
  return open.length > 0 ? 'a "(" is never closed' : undefined;
}

/** The offset after the "]" of a bracket expression whose content starts at `start`, or what is wrong with it. */
function bracketEnd(pattern: string, start: number, caseless: boolean): number | string {
  const unclosed = 'a "[" is never closed';
  const first = pattern.charAt(start) === '^' ? start + 1 : start;
  let at = first;
  /** One character, or "" for a class, which cannot end a range. */
  const element = (): string | undefined => {
    const mark = pattern.charAt(at) === '[' ? /[:.=]/.exec(pattern.charAt(at + 1))?.[0] : undefined;
    if (!mark) return pattern.charAt(at++);
    const close = pattern.indexOf(`${mark}]`, at + 2);
    const name = pattern.slice(at + 2, close);
    if (close < 0 || (mark === ':' ? !CLASSES.has(name) : name.length !== 1)) return undefined;
    at = close + 2;
    return mark === '.' ? name : '';
  };
  const fold = (character: string): string =>
    caseless && character < '\x80' ? character.toUpperCase() : character;

  while (at === first || pattern.charAt(at) !== ']') {
    if (at >= pattern.length) return unclosed;
    if (at > first && pattern.charAt(at) === '-' && pattern.charAt(at + 1) !== ']')
      return 'a "-" in brackets is neither first, last nor within a range';
    const low = element();
    const isRange = low && pattern.charAt(at) === '-' && pattern.charAt(at + 1) !== ']';
    if (isRange && ++at >= pattern.length) return unclosed;
    const high = isRange ? element() : low;
    if (low === undefined || high === undefined) return 'it names an unknown class; the form is [[:alpha:]]';
    if (fold(high) < fold(low)) return 'a range in brackets runs backwards';
  }
  return at + 1;
}
