// What the simplest scripts of sed do. What they do it to is mostly on the host, and unknown.
import { unescaped } from '../escapes';
import { readsLikeSudoers } from '../shapes';
import type { Traced } from '../traced';

const SUBSTITUTION = /(?:^|[;\s/$\d])s([/|#,:@!~+%])((?:(?!\1)[^\\\n]|\\.)*)\1((?:(?!\1)[^\\\n]|\\[^])*)\1/dg;

/** An address, and a command that appends, inserts or changes a line. */
const ADDITION = /^\s*(?:\$|\d+|\/(?:[^/\\]|\\.)*\/)\s*[aic]\s*\\?\s*/;

const LONGEST_SCRIPT = 4096;

/** The plain words that a script replaces, such as `INSTALL_DIR`. */
export function placeholdersIn(script: string): string[] {
  return [...script.slice(0, LONGEST_SCRIPT).matchAll(SUBSTITUTION)]
    .map(([, , pattern = '']) => pattern.replaceAll('\\', ''))
    .filter((word) => /^[\w@%#${}<> -]+$/.test(word) && /\w\w/.test(word));
}

/** The whole rules that a script writes. */
export function linesAddedBy(script: Traced): Traced[] {
  if (script.text.length > LONGEST_SCRIPT) return [];
  const head = ADDITION.exec(script.text);
  const texts = head
    ? [script.slice(head[0].length)]
    : [...script.text.matchAll(SUBSTITUTION)].flatMap(({ 2: pattern = '', indices }) => {
        const [start = 0, end = 0] = indices?.[3] ?? [];
        const text = script.slice(start, end);
        // What was matched may come back, or the rest of the line may stay.
        return /&|\\\d/.test(text.text) || !/(?:\.\*|\$|ALL\)?)$/.test(pattern) ? [] : [text];
      });
  return texts
    .map((text) => unescaped(text, '\\/|#,:@!~+%()=$ '))
    .filter(({ text }) => readsLikeSudoers(text) && !/[:=,)\\]\s*$/.test(text));
}
