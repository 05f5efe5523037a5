// Where each kind of word ends. Every function takes text that ends in a newline, and returns `start` for no match.

const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const BANG = 33;
export const QUOTE = 34;
export const HASH = 35;
export const DOLLAR = 36;
export const PERCENT = 37;
export const OPEN = 40;
export const CLOSE = 41;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const SLASH = 47;
export const COLON = 58;
export const EQUALS = 61;
export const BACKSLASH = 92;
export const CARET = 94;

/** A set of ASCII characters, as a table by character code. */
type CharacterSet = Uint8Array;

export function setOf(characters: string): CharacterSet {
  const set = new Uint8Array(128);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

export function isIn(set: CharacterSet, code: number): boolean {
  return code < 128 && set[code] === 1;
}

export function isBlank(code: number): boolean {
  return code === SPACE || code === TAB;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isCapital(code: number): boolean {
  return code >= 65 && code <= 90;
}

export function blanksEnd(text: string, start: number): number {
  let at = start;
  while (isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** The end of a run of characters of a set. */
export function runEnd(text: string, start: number, set: CharacterSet): number {
  let at = start;
  while (isIn(set, text.charCodeAt(at))) at++;
  return at;
}

/** The offset of the LF that ends a line at `at`, alone or after a CR, or -1. */
export function newlineAt(text: string, at: number): number {
  const next = text.charCodeAt(at) === CR ? at + 1 : at;
  return text.charCodeAt(next) === LF ? next : -1;
}

/** The offset of the LF that a backslash at `at` continues, or -1. */
export function continuationAt(text: string, at: number): number {
  return newlineAt(text, blanksEnd(text, at + 1));
}

/** Makes the reader of a word that ends at any of `stops`, unless a backslash may escape that character. */
function wordReader(
  stops: string,
  canEscape: (code: number) => boolean,
): (text: string, start: number) => number {
  const set = setOf(`${stops} \t\r\n\\`);
  return (text, start) => {
    for (let at = start; ; at++) {
      const code = text.charCodeAt(at);
      if (code >= 128 || set[code] === 0) continue;
      if (code !== BACKSLASH || !canEscape(text.charCodeAt(at + 1))) return at;
      at++;
    }
  };
}

const ESCAPED_IN_PATH = setOf(',:= \t#');

export const nameEnd = wordReader('#>!=:,()"', (code) => code !== TAB && code !== LF);
export const pathEnd = wordReader('#=:,', (code) => isIn(ESCAPED_IN_PATH, code));
export const valueEnd = wordReader('#=,"', (code) => code !== CR && code !== LF);

/** `#0` or `#-1`. */
export function idEnd(text: string, start: number): number {
  if (text.charCodeAt(start) !== HASH) return start;
  const digits = text.charCodeAt(start + 1) === MINUS ? start + 2 : start + 1;
  let at = digits;
  while (isDigit(text.charCodeAt(at))) at++;
  return at > digits ? at : start;
}

const WHITE_SPACE = setOf(' \t\r\n\v\f');

export function includePathEnd(text: string, start: number): number {
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at);
    const escaped = isBlank(code) && at > start + 1 && text.charCodeAt(at - 1) === BACKSLASH;
    if (isIn(WHITE_SPACE, code) && !escaped) return at;
  }
}
