// A hole is a placeholder of a template or script whose value is unknown, such as `{{ user }}`.
//
// It is spelt with the lone surrogates U+DC00 to U+DC7F, one for each character of its own text. No decoded file
// holds those, and every reader takes them for letters. So a hole parses as a name, bears its text wherever that
// name goes, and cannot be forged.

const BASE = 0xdc00;

/** For use in a character class, under the `u` flag. */
export const HOLE_CHARACTERS = '\\udc00-\\udc7f';

/** Adjacent holes count as one. */
export const HOLES = new RegExp(`[${HOLE_CHARACTERS}]+`, 'gu');

/** Put before a hole, it makes a path of it, and shows as nothing. */
export const UNSEEN_SLASH = '/\udc00';

const ANY_HOLE = new RegExp(HOLES.source, 'u');
const SHOWN_PARTS = new RegExp(`${UNSEEN_SLASH}|[${HOLE_CHARACTERS}]`, 'gu');
const LONGEST = 72;

/** `instance` tells apart holes that are written alike but have other values, as in two loops. It never shows. */
export function holeFor(written: string, instance?: number): string {
  const shown = revealHoles(written)
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/gu, '?');
  const text = shown.length > LONGEST ? `${shown.slice(0, LONGEST - 6)}...${shown.slice(-3)}` : shown;
  const codes = [...text].map((character) => character.charCodeAt(0));
  const digits = [...String(instance ?? '')].map((digit) => Number(digit) + 1);
  return String.fromCharCode(...[...codes, ...digits].map((code) => BASE + code));
}

export function hasHole(text: string): boolean {
  return ANY_HOLE.test(text);
}

/** A text with each hole as it was written. */
export function revealHoles(text: string): string {
  if (!hasHole(text)) return text;
  return text.replace(SHOWN_PARTS, (part) => {
    const code = part.charCodeAt(part.length - 1) - BASE;
    return code < 32 ? '' : String.fromCharCode(code);
  });
}

/** Whether a text is nothing but holes and blanks, and has a hole. */
export function isAllHoles(text: string): boolean {
  return hasHole(text) && text.replace(UNSEEN_SLASH, '').replace(HOLES, '').trim() === '';
}
