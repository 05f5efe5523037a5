import type { Span } from '../../util/text';
import { quote } from '../../util/wording';

/** A character that is invisible, or that passes for an ASCII one. To sudo it is part of a word. */
export interface LookAlike extends Span {
  /** "no-break space (U+00A0)" */
  readonly name: string;
  /** What was most likely meant: "" for an invisible character. */
  readonly plain: string;
}

const NAMED: readonly (readonly [RegExp, name: string, plain: string])[] = [
  // The second is a no-break space in a file that was saved as Latin-1.
  [/[\u00A0\uDCA0]/u, 'no-break space', ' '],
  [/\u202F/, 'narrow no-break space', ' '],
  [/\u3000/, 'ideographic space', ' '],
  [/\p{Zs}/u, 'typographic space', ' '],
  [/\u200B/, 'zero-width space', ''],
  [/\u00AD/, 'soft hyphen', ''],
  [/\uFEFF/, 'byte-order mark', ''],
  [/\p{Join_Control}|\u2060/u, 'joiner', ''],
  [/\p{Bidi_Control}/u, 'direction mark', ''],
  [/[\p{Zl}\p{Zp}]/u, 'line separator', ''],
  [/\f/, 'form feed', ''],
  [/[\p{Cc}\p{Cf}]/u, 'control character', ''],
  [/[\u201C-\u201F]/, 'curly quote', '"'],
  [/[\u2018-\u201B]/, 'curly quote', "'"],
  [/\u2013/, 'en dash', '-'],
  [/\u2014/, 'em dash', '-'],
  [/[\u2010-\u2012\u2212]/, 'typographic hyphen', '-'],
  [/[\u2044\u2215]/, 'fraction slash', '/'],
];

const LETTERS = [
  ['Cyrillic letter', 'АВСЕНІЈКМОРЅТХУасеіјорѕху', 'ABCEHIJKMOPSTXYaceijopsxy'],
  ['Greek letter', 'ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο', 'ABEZHIKMNOPTYXo'],
] as const;

export function lookAlikesIn(text: string, { start, end }: Span): LookAlike[] {
  const found: LookAlike[] = [];
  for (const { 0: character, index } of text.slice(start, end).matchAll(/[^ -~\t\r\n]/gu)) {
    const [kind, plain] = identify(character) ?? [];
    if (plain === undefined) continue;
    const code = character.codePointAt(0) ?? 0;
    const number = code === 0xdca0 ? 'byte 0xA0' : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    found.push({
      start: start + index,
      end: start + index + character.length,
      name: `${kind} (${number})`,
      plain,
    });
  }
  return found;
}

/** How to mend a look-alike: what is `wanted` in its place, the `advice` of a message, and a fix's `title`. */
export function remedyOf({ name, plain }: LookAlike): Record<'wanted' | 'advice' | 'title', string> {
  if (plain === '') return { wanted: 'nothing', advice: 'remove it', title: `Remove the ${name}` };
  const wanted = `a plain ${plain === ' ' ? 'space' : plain === '"' ? 'double quote' : quote(plain)}`;
  return { wanted, advice: `replace it with ${wanted}`, title: `Replace the ${name} with ${wanted}` };
}

function identify(character: string): readonly [name: string, plain: string] | undefined {
  for (const [pattern, name, plain] of NAMED) if (pattern.test(character)) return [name, plain];
  if (/[\uFF01-\uFF5E]/.test(character)) return ['full-width character', character.normalize('NFKC')];
  const script = LETTERS.find(([, letters]) => letters.includes(character));
  return script && [script[0], script[2].charAt(script[1].indexOf(character))];
}
