// Spoils sudoers text as fingers, editors and web pages do, and in stranger ways that probe the reader's corners.
import { words } from './sudoers-generator';

const CHARACTERS = [
  ...' \t\n\r\\\\#,,::==!!()""%+-@>^$/*.;\'[]{}|?~_0129aAxZ\0\f\v\u00A0\u200B\u201C\u2013\uFEFFé\u0410',
];
const PIECES = [
  ...words`ALL NOPASSWD NOPASSWD: MAIL CWD CWD= CHROOT TIMEOUT= NOTAFTER ROLE PRIVS PRIVS= APPARMOR_PROFILE=x Defaults Defaults:
    Defaults! Defaults@ Defaults> User_Alias Cmnd_Alias sha256 sha224: sudoedit /sudoedit list "list" "" %: %# #1 #- #-1 :: ::1
    1.2.3.4 /24 += -= !! \x41 \x00 \x2 \\ \" \· ^a$ {2} [: env_reset ignore_unknown_defaults 99999999999 /bin/ls kim`,
  ...['\\\n', '\\ \n', '\\\r\n', '\r\n', '\n ', '\n#', ' # note', '\\\t\n'],
];

/** Each takes the source of choices, the text and an offset into it. */
const SLIPS = [
  (_, text, at) => text.slice(0, at) + text.slice(at + 1),
  ({ below }, text, at) => text.slice(0, at) + text.slice(at + 1 + below(12)),
  ({ pick }, text, at) => text.slice(0, at) + pick(CHARACTERS) + text.slice(at),
  ({ pick }, text, at) => text.slice(0, at) + pick(CHARACTERS) + text.slice(at + 1),
  ({ pick }, text, at) => text.slice(0, at) + pick(PIECES) + text.slice(at),
  (_, text, at) => text.slice(0, at) + text.charAt(at + 1) + text.charAt(at) + text.slice(at + 2),
  (_, text, at) => text.slice(0, at + 1) + text.slice(at),
  (_, text, at) => text.slice(0, at) + text.slice(at).replace(/[a-z]/i, swapCase),
  ({ pick }, text, at) => text.slice(0, at) + text.slice(at).replace(/[\w/.-]+/, () => pick(PIECES)),
];

const ACCIDENTS = [
  (_, text) => text.replaceAll('\n', '\r\n'),
  (_, text) => `\uFEFF${text}`,
  (_, text, at) => text.slice(0, at),
  ({ pick }, text) => `${text}\n${pick(text.split('\n'))}\n`,
];

function swapCase(letter) {
  return letter === letter.toUpperCase() ? letter.toLowerCase() : letter.toUpperCase();
}

/** The text with one small mistake, which may or may not make it invalid. */
export function withMistake(random, text) {
  const { below, chance, pick } = random;
  // Most mistakes within a word change nothing, so most go to where words meet punctuation.
  const edges = [...text.matchAll(/\b|\W/g)];
  const at = edges.length > 0 && chance(0.7) ? pick(edges).index : below(text.length + 1);
  return pick(chance(0.08) ? ACCIDENTS : SLIPS)(random, text, at);
}

const OPENINGS = [
  '',
  '',
  'kim ',
  'kim ALL=',
  'kim ALL=/bin/x ',
  'kim ALL=(',
  'kim ALL=ALL',
  'Defaults',
  'Defaults ',
  'Defaults mailto',
  'Host_Alias A=',
  'Cmnd_Alias A=',
];
const CLOSINGS = ['', '', ' ALL=ALL', '=ALL', ')ALL', ' /bin/x', ' noexec'];

/** A line with a few random characters and words where something else belongs. */
export function scrambledLine({ chance, pick, some }) {
  return `${pick(OPENINGS)}${some(5, () => pick(chance(0.6) ? CHARACTERS : PIECES)).join('')}${pick(CLOSINGS)}\n`;
}

const REGEX_PIECES = words`a b z A 0 1 , - - . ^ * + ? | ( ( ) ) [ [ ] ] [^ { } {2} {1,3} {,2} {3,1} {256} {1\,2} \ \1 \2 \b \w \$ \. \0
  [:alpha:] [:foo:] [.a.] [=a=] [: :] (?i) é [a-z] (a)`;

/** A rule whose command is a random regular expression. */
export function regexLine({ pick, some }) {
  return `kim ALL=^${some(9, () => pick(REGEX_PIECES)).join('')}$\n`;
}

const VALUE_PIECES = words`0 1 7 8 9 00 777 59 2147483647 2147483648 4294967296 153722867280912930 18446744073709551615 2030010112
  123456789 . . , + - · d h m s M Z x / ~ * infinity user never auth none`;

/** A setting or an option with a random operator and value. */
export function valueLine({ chance, pick, some }, settings) {
  const value = `"${some(4, () => pick(VALUE_PIECES)).join('')}"`;
  if (chance(0.3))
    return `kim ALL=${pick(['TIMEOUT', 'NOTAFTER'])}=${chance(0.4) ? value.replace('"', '"2030010112') : value} ALL\n`;
  const name = pick(settings);
  return `Defaults ${chance(0.2) ? pick(['', '!']) + name : name + (chance(0.9) ? '=' : pick(['+=', '-='])) + value}\n`;
}
