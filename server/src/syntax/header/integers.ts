// C's integers as gcc has them on an LP64 machine. `long long` is as wide as `long`, so the two are one here.

export interface IntegerType {
  readonly bits: number;
  readonly signed: boolean;
}

export interface Integer {
  readonly value: bigint;
  readonly type: IntegerType;
  /** The values that "|" joined, if that was the last operator. */
  readonly operands?: readonly bigint[];
}

export const INT: IntegerType = { bits: 32, signed: true };
export const UNSIGNED: IntegerType = { bits: 32, signed: false };
export const LONG: IntegerType = { bits: 64, signed: true };
export const UNSIGNED_LONG: IntegerType = { bits: 64, signed: false };
const INT128: IntegerType = { bits: 128, signed: true };
/** No C type. It carries a number past 2^64 exactly, so that a message can name it. */
export const OVERSIZED: IntegerType = { bits: 4096, signed: true };
const BOOL: IntegerType = { bits: 1, signed: false };

export function wrap(value: bigint, type: IntegerType): bigint {
  return type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

export function fits(value: bigint, type: IntegerType): boolean {
  return wrap(value, type) === value;
}

/** A cast, followed by the promotion of narrow types to int. */
export function convert(value: bigint, type: IntegerType): Integer {
  return {
    value: type === BOOL ? BigInt(value !== 0n) : wrap(value, type),
    type: type.bits < 32 ? INT : type,
  };
}

/** The usual arithmetic conversions, of types that are already promoted. */
export function commonType(a: IntegerType, b: IntegerType): IntegerType {
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.signed ? b : a;
}

const LITERAL = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const LONGEST_LITERAL = 1000;

/** In a condition of the preprocessor, every integer is 64 bits wide. */
export function readLiteral(text: string, inCondition: boolean): Integer | undefined {
  const [, digits, suffix = ''] = (text.length <= LONGEST_LITERAL && LITERAL.exec(text)) || [];
  if (digits === undefined || /lL|Ll/.test(suffix)) return undefined;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const unsigned = /u/i.test(suffix);
  const long = inCondition || /l/i.test(suffix);
  const signedOnly = !unsigned && !inCondition && !digits.startsWith('0');
  if (!fits(value, UNSIGNED_LONG)) return { value, type: OVERSIZED };
  const type = [INT, UNSIGNED, LONG, UNSIGNED_LONG].find(
    (type) => (type.signed ? !unsigned : !signedOnly) && (type.bits === 64 || !long) && fits(value, type),
  );
  return { value, type: type ?? INT128 };
}

const ESCAPED = `abefnrtv\\'"?`;
const UNESCAPED = `\x07\b\x1b\f\n\r\t\v\\'"?`;

/** The value of a character constant of one to four bytes. `char` is signed. */
export function readCharacter(text: string): bigint | undefined {
  if (text.length > 40 || !text.endsWith("'")) return undefined;
  const parts = text.slice(1, -1).match(/\\x[\da-fA-F]+|\\[0-7]{1,3}|\\?[^]/g) ?? [];
  const bytes = parts.map((part) => {
    if (!part.startsWith('\\')) return part < '\x80' ? part.charCodeAt(0) : NaN;
    if (/^\\[0-7]/.test(part)) return parseInt(part.slice(1), 8);
    if (part.startsWith('\\x')) return parseInt(part.slice(2), 16);
    return part.length === 2 ? UNESCAPED.charCodeAt(ESCAPED.indexOf(part.slice(1))) : NaN;
  });
  if (bytes.length === 0 || bytes.length > 4 || !bytes.every((byte) => byte <= 0xff)) return undefined;
  const value = bytes.reduce((high, byte) => (high << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(bytes.length === 1 ? 8 : 32, value);
}

const TYPE_KEYWORDS = new Set(['signed', 'unsigned', 'char', 'short', 'int', 'long']);
const QUALIFIERS = new Set(['const', 'volatile']);

const SYSTEM_TYPES = new Map<string, IntegerType>([
  ['_Bool', BOOL],
  ['bool', BOOL],
  ['u_char', { bits: 8, signed: false }],
  ['u_short', { bits: 16, signed: false }],
  ...['gid_t', '__gid_t', 'uid_t', 'id_t', 'u_int', 'uint'].map((name) => [name, UNSIGNED] as const),
  ...['u_long', 'ulong', 'size_t', 'uintmax_t', 'uintptr_t'].map((name) => [name, UNSIGNED_LONG] as const),
  ...['ssize_t', 'intmax_t', 'intptr_t'].map((name) => [name, LONG] as const),
]);

export type Typedefs = ReadonlyMap<string, IntegerType>;

export function isTypeWord(word: string, typedefs: Typedefs): boolean {
  return TYPE_KEYWORDS.has(word) || QUALIFIERS.has(word) || namedType(word, typedefs) !== undefined;
}

/** The integer type that some words spell, such as "unsigned long" or "gid_t". */
export function readType(allWords: readonly string[], typedefs: Typedefs): IntegerType | undefined {
  const words = allWords.filter((word) => !QUALIFIERS.has(word));
  if (!words.every((word) => TYPE_KEYWORDS.has(word))) {
    return words.length === 1 ? namedType(words.join(''), typedefs) : undefined;
  }
  const size = words.filter((word) => !word.endsWith('signed')).sort();
  if (words.length === 0 || words.length - size.length > 1) return undefined;
  if (!/^(char|(int)?(short|long|longlong)?)$/.test(size.join(''))) return undefined;
  const bits = size.includes('char') ? 8 : size.includes('short') ? 16 : size.includes('long') ? 64 : 32;
  return { bits, signed: !words.includes('unsigned') };
}

function namedType(name: string, typedefs: Typedefs): IntegerType | undefined {
  const known = typedefs.get(name) ?? SYSTEM_TYPES.get(name);
  const sized = known ? null : /^(?:__)?(u_?)?int(8|16|32|64)_t$/.exec(name);
  return sized ? { bits: Number(sized[2]), signed: sized[1] === undefined } : known;
}
