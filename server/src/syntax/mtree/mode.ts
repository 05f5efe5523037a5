export const SETUID = 0o4000;
export const SETGID = 0o2000;
const STICKY = 0o1000;

const WHO: Record<string, number> = { u: SETUID | 0o700, g: SETGID | 0o070, o: 0o007, a: 0o6777 };
const PERMISSION: Record<string, number> = {
  r: 0o444,
  w: 0o222,
  x: 0o111,
  s: SETUID | SETGID,
  t: STICKY,
  X: 0,
};
const SHIFT: Record<string, number> = { u: 6, g: 3, o: 0 };
/** What a clause that names nobody leaves alone. It is root's usual umask. */
const UMASK = 0o022;

/** The bits of an octal mode, or of a symbolic one as chmod(1) applies it to no bits. Undefined if it is neither. */
export function parseMode(text: string): number | undefined {
  if (/^[0-7]+$/.test(text)) return parseInt(text, 8) <= 0o7777 ? parseInt(text, 8) : undefined;
  let mode = 0;
  for (const clause of text.split(',')) {
    const [, names, actions] = /^([ugoa]*)([-+=][-+=rwxXstugo]*)$/.exec(clause) ?? [];
    if (names === undefined || actions === undefined) return undefined;
    let who = Array.from(names).reduce((bits, name) => bits | (WHO[name] ?? 0), 0);
    for (const action of actions.split(/(?=[-+=])/)) {
      // Unlike POSIX's, BSD's reader lets "t" narrow a clause that names nobody to the sticky bit.
      if (action.includes('t') && who !== WHO.o) who |= STICKY;
      mode = applyAction(mode, who, action);
    }
  }
  return mode;
}

function applyAction(before: number, who: number, action: string): number {
  const operator = action.charAt(0);
  // Copying another class's permissions, as in "u=g", leaves the set-id bits alone.
  const cleared = /^=[ugo]+$/.test(action) ? (who || ~UMASK) & 0o777 : who || 0o6777;
  const mode = operator === '=' ? before & ~cleared : before;
  let bits = 0;
  for (const letter of action.slice(1)) {
    const shift = SHIFT[letter];
    bits |= shift === undefined ? (PERMISSION[letter] ?? 0) : ((before >> shift) & 7) * 0o111;
  }
  bits &= who || ~UMASK;
  return operator === '-' ? mode & ~bits : mode | bits;
}

/** Four octal digits: "0555", "4555". */
export function formatMode(mode: number): string {
  return mode.toString(8).padStart(4, '0');
}
