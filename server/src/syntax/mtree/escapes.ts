const LETTERS: Record<string, string> = {
  s: ' ',
  t: '\t',
  n: '\n',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  E: '\x1b',
  $: '',
};
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(M-|M\^|\^)(.)|(.))/gs;
const RAW_BYTES = /[\udc80-\udcff]+/gu;

/** Decodes the escapes of vis(3) in a file's name: `\s`, `\040`, `\M-a`. */
export function decodeName(name: string): string {
  if (!name.includes('\\')) return name;
  return name
    .replace(ESCAPE, (_, octal?: string, hex?: string, prefix?: string, base?: string, letter?: string) => {
      if (letter !== undefined) return LETTERS[letter] ?? letter;
      if (octal !== undefined) return characterOf(parseInt(octal, 8) & 0xff);
      if (hex !== undefined) return characterOf(parseInt(hex, 16));
      const code = base?.charCodeAt(0) ?? 0;
      const control = base === '?' ? 0x7f : code & 0x1f;
      return characterOf(prefix === '^' ? control : 0x80 | (prefix === 'M-' ? code & 0x7f : control));
    })
    .replace(RAW_BYTES, asUtf8);
}

function characterOf(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
}

/** So that a name is the same whether it is escaped or not. Bytes that are not UTF-8 stay as they are. */
function asUtf8(bytes: string): string {
  try {
    return decodeURIComponent(bytes.replace(/./g, (byte) => `%${(byte.charCodeAt(0) & 0xff).toString(16)}`));
  } catch {
    return bytes;
  }
}
