import type { Span } from '../../util/text';
import type { Literal } from './tree';

export interface ShellWord extends Span {
  /** After quote removal and expansion, or undefined if an expansion cannot be settled. */
  readonly value: string | undefined;
  /** Present if the word has no expansion at all. */
  readonly literal: Literal | undefined;
}

type Lookup = (name: string) => string | undefined;

const WORD_ENDS = ' \t\n;&|<>()';
const VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\})/y;
/** `a=$a$a`, repeated, doubles with every line. */
const LONGEST_EXPANSION = 4096;

/** Reads the word at `start` as sh reads the value of an assignment: no splitting and no patterns. */
export function readWord(text: string, start: number, lookup: Lookup): ShellWord {
  const offsets: number[] = [];
  let value = '';
  let quote = '';
  let expanded = false;
  let settled = text[start] !== '~';
  let at = start;
  const take = (): void => {
    offsets.push(at);
    value += text.charAt(at++);
  };

  while (at < text.length) {
    const character = text.charAt(at);
    const next = text.charAt(at + 1);
    if (quote === '' && WORD_ENDS.includes(character)) break;
    if (character === quote || (quote === '' && `'"`.includes(character))) {
      quote = quote === '' ? character : '';
      at++;
    } else if (quote === "'") {
      take();
    } else if (character === '\\' && next !== '') {
      if (next === '\n') at += 2;
      else {
        if (quote === '' || '$`"\\'.includes(next)) at++;
        take();
      }
    } else if (character === '`' || (character === '$' && startsExpansion(next, quote))) {
      VARIABLE.lastIndex = at;
      const variable = VARIABLE.exec(text);
      const known = variable ? lookup(variable[1] ?? variable[2] ?? '') : undefined;
      if (known === undefined || value.length + known.length > LONGEST_EXPANSION) settled = false;
      else value += known;
      expanded = true;
      at = variable ? VARIABLE.lastIndex : endOfExpansion(text, at, quote === '"');
    } else {
      if (character === '~' && quote === '' && text[at - 1] === ':') settled = false;
      take();
    }
  }
  if (quote !== '' || !settled) return { start, end: at, value: undefined, literal: undefined };
  return { start, end: at, value, literal: expanded ? undefined : { text: value, offsets } };
}

/** `$'...'` counts, because only some shells know it. */
function startsExpansion(next: string, quote: string): boolean {
  return /[\w{(@*#?$!\\-]/.test(next) || (next === "'" && quote === '');
}

/** Passes over `$(...)`, `${...}` or a command in backquotes, with whatever nests inside. */
function endOfExpansion(text: string, start: number, inQuotes: boolean): number {
  const closers: string[] = [];
  let at = start;
  do {
    const character = text.charAt(at++);
    const closer = closers.at(-1);
    if (character === closer) closers.pop();
    else if (closer === "'") continue;
    else if (character === '\\') at++;
    else if (closer === '`') continue;
    else if (character === '$' && /[({]/.test(text.charAt(at))) closers.push(text[at++] === '(' ? ')' : '}');
    else if (character === '`' || character === '"') closers.push(character);
    else if (character === '(' && closer === ')') closers.push(')');
    else if (character === "'" && (closer === ')' || (closer === '}' && !inQuotes))) closers.push("'");
  } while (closers.length > 0 && at < text.length);
  return Math.min(at, text.length);
}
