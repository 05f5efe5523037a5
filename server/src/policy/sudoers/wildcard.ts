interface WildcardOptions {
  /** As in command paths and sudoedit's files: no wildcard matches a "/". */
  readonly path?: boolean;
  /** As in host names. */
  readonly ignoreCase?: boolean;
}

/** Matches text against a pattern with `*`, `?`, `[...]` and `\`, as sudo does in the C locale. */
export function matchesWildcard(pattern: string, text: string, options: WildcardOptions = {}): boolean {
  if (!options.ignoreCase && startsOtherwise(pattern, text)) return false;
  const tokens = tokensOf(options.ignoreCase ? pattern.toLowerCase() : pattern);
  const subject = options.ignoreCase ? text.toLowerCase() : text;

  // Only the latest star ever needs to take more text, so one place to go back to is enough.
  let [next, at, star, starAt] = [0, 0, -1, 0];
  while (at < subject.length) {
    const token = tokens[next];
    const character = subject.charAt(at);
    if (token?.kind === 'star') {
      [star, starAt] = [++next, at];
    } else if (token && accepts(token, character, options)) {
      next++;
      at++;
    } else if (star >= 0 && !(options.path && subject[starAt] === '/')) {
      [next, at] = [star, ++starAt];
    } else {
      return false;
    }
  }
  return tokens.slice(next).every(({ kind }) => kind === 'star');
}

/** Most texts differ from a pattern before its first special character, which spares taking it apart. */
function startsOtherwise(pattern: string, text: string): boolean {
  let at = 0;
  while (at < pattern.length && pattern[at] === text[at]) at++;
  return at < pattern.length && !/[*?[\\]/.test(pattern.slice(0, at + 1));
}

/** Whether a pattern can match more than one text. */
export function hasWildcard(pattern: string): boolean {
  return /[*?[]/.test(pattern) && tokensOf(pattern).some(({ kind }) => kind !== 'literal');
}

export type WildcardToken =
  | { readonly kind: 'star' | 'any' }
  | { readonly kind: 'literal'; readonly character: string }
  | { readonly kind: 'set'; readonly negated: boolean; readonly ranges: string; readonly body: string };

/** A pattern in parts. A set's `ranges` holds the first and last character of each range, in pairs. */
export function tokensOf(pattern: string): WildcardToken[] {
  const tokens: WildcardToken[] = [];
  let closable = true;
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    const set: ReturnType<typeof readSet> =
      character === '[' && closable ? readSet(pattern, at + 1) : undefined;
    if (set) {
      tokens.push(set.token);
      at = set.close;
    } else if (character === '*' || character === '?') {
      tokens.push({ kind: character === '*' ? 'star' : 'any' });
    } else {
      if (character === '[') closable = false;
      if (character === '\\' && at + 1 < pattern.length) at++;
      tokens.push({ kind: 'literal', character: pattern.charAt(at) });
    }
  }
  return tokens;
}

function accepts(token: WildcardToken, character: string, options: WildcardOptions): boolean {
  if (token.kind === 'literal') return token.character === character;
  if (options.path && character === '/') return false;
  if (token.kind !== 'set') return true;
  for (let index = 0; index < token.ranges.length; index += 2) {
    if (token.ranges.charAt(index) <= character && character <= token.ranges.charAt(index + 1))
      return !token.negated;
  }
  return token.negated;
}

const CLASSES = new Map([
  ['alnum', '09AZaz'],
  ['alpha', 'AZaz'],
  ['blank', '  \t\t'],
  ['cntrl', '\0\x1f\x7f\x7f'],
  ['digit', '09'],
  ['graph', '!~'],
  ['lower', 'az'],
  ['print', ' ~'],
  ['punct', '!/:@[`{~'],
  ['space', '  \t\r'],
  ['upper', 'AZ'],
  ['xdigit', '09AFaf'],
]);

/** Reads what follows a `[`. Without a closing `]` there is no set, and the bracket stands for itself. */
function readSet(pattern: string, start: number): { token: WildcardToken; close: number } | undefined {
  const negated = pattern[start] === '!' || pattern[start] === '^';
  const first = negated ? start + 1 : start;
  let at = first;
  const take = (): string => pattern.charAt(pattern[at++] === '\\' ? at++ : at - 1);

  let ranges = '';
  while (at < pattern.length) {
    if (pattern[at] === ']' && at > first)
      return { token: { kind: 'set', negated, ranges, body: pattern.slice(first, at) }, close: at };
    const named = /^\[:([a-z]+):\]/.exec(pattern.slice(at, at + 10));
    if (named) {
      ranges += CLASSES.get(named[1] as string) ?? '';
      at += named[0].length;
    } else {
      const low = take();
      const isRange = pattern[at] === '-' && at + 1 < pattern.length && pattern[at + 1] !== ']';
      if (isRange) at++;
      ranges += low + (isRange ? take() : low);
    }
  }
  return undefined;
}
