/** A name or a value as sudo reads it: `\xHH` is a byte, and any other backslash only protects what follows. */
export function unescapeWord(written: string): string {
  if (!written.includes('\\')) return written;
  const text = written.replace(/((?:\\x[0-9A-Fa-f]{2})+)|\\([^])/g, (_, bytes?: string, plain?: string) =>
    bytes ? decodeBytes(bytes) : (plain ?? ''),
  );
  // sudo's strings end at the first zero byte.
  return text.split('\0', 1).join('');
}

/** A path keeps its backslashes for the matcher, except those before sudoers' own marks. A regex keeps all. */
export function unescapeCommand(written: string): string {
  return written.includes('\\') && !written.startsWith('^')
    ? written.replace(/\\([,:= \t#])/g, '$1')
    : written;
}

function decodeBytes(escapes: string): string {
  try {
    return decodeURIComponent(escapes.replaceAll('\\x', '%'));
  } catch {
    // As in a file's text, a byte that is not UTF-8 is a lone surrogate.
    return escapes.replace(/\\x(..)/g, (_, hex: string) => {
      const byte = parseInt(hex, 16);
      return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
    });
  }
}
