import type { Traced } from './traced';

const CONTROLS: Record<string, string> = { n: '\n', t: '\t', r: '\r', v: '\v', f: '\f', a: '\x07', b: '\b' };

/** Reads the backslash escapes that C and its heirs share. A backslash goes too before any of `plain`. */
export function unescaped(text: Traced, plain = '\\'): Traced {
  return text.replace(/\\(?:x([\da-f]{1,2})|u([\da-f]{4})|0?([0-3]?[0-7]{2})|([^]))/gi, (match) => {
    const [, byte, unit, octal, letter] = match;
    if (letter !== undefined) return CONTROLS[letter] ?? (plain.includes(letter) ? letter : undefined);
    const code = octal ? parseInt(octal, 8) : parseInt(byte ?? unit ?? '', 16);
    // An escape must not spell a hole.
    return String.fromCharCode(code).toWellFormed();
  });
}

/** The source of a pattern that matches just this text. */
export function literally(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}
