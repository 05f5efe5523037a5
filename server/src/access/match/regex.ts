import { RE2JS } from 're2js';
import { regexFault } from '../../syntax/sudoers/regex';

const KEPT = 2000;
const compiled = new Map<string, RE2JS | false | undefined>();

/**
 * Matches as sudo's POSIX extended expressions do. One that sudo cannot compile matches nothing. Undefined for
 * one that means different things to different C libraries, such as a back-reference.
 */
export function matchesRegex(written: string, text: string): boolean | undefined {
  if (!compiled.has(written)) {
    if (compiled.size >= KEPT) compiled.clear();
    compiled.set(written, regexFault(written) === undefined && compile(written));
  }
  const regex = compiled.get(written);
  return regex && regex.matcher(text).find();
}

function compile(written: string): RE2JS | undefined {
  const caseless = written.startsWith('^(?i)');
  const source = translate(caseless ? written.replace('(?i)', '') : written);
  try {
    const flags = RE2JS.DOTALL | (caseless ? RE2JS.CASE_INSENSITIVE : 0);
    return source === undefined ? undefined : RE2JS.compile(source, flags);
  } catch {
    return undefined;
  }
}

/** POSIX takes a backslash in brackets as itself, and has no "\d". */
function translate(posix: string): string | undefined {
  let source = '';
  let depth = 0;
  for (let at = 0; at < posix.length; at++) {
    const character = posix.charAt(at);
    if (character === '\\') {
      const escaped = posix.charAt(++at);
      if (/[\w<>`']/.test(escaped)) return undefined;
      source += RE2JS.quote(escaped);
    } else if (character === '[') {
      const set = /^\[\^?\]?(?:\[:[a-z]+:\]|\[(?![.=])|[^[\]])*\]/.exec(posix.slice(at))?.[0];
      if (set === undefined) return undefined;
      source += set.replaceAll('\\', '\\\\');
      at += set.length - 1;
    } else if (character === ')' && depth === 0) {
      source += '\\)';
    } else {
      if (character === '(' || character === ')') depth += character === '(' ? 1 : -1;
      source += character === '{' && posix[at + 1] === ',' ? '{0' : character;
    }
  }
  return source;
}
