import type { Span, TextEdit } from '../../../util/text';
import type { Repair } from '../../problem';
import type { BrokenLine } from '../broken';
import type { Token, TokenKind } from '../cursor';

/** What the author of a broken line may have done. It is believed only if one of its repairs bears it out. */
export interface Guess {
  readonly span: Span;
  /** What is wrong, as a clause. */
  readonly mistake: string;
  /** What to do, as a command. */
  readonly advice: string;
  readonly repairs: readonly Repair[];
  /**
   * `possible`, the default: a repair must mend the whole line. `likely`: it is enough that the line then fails
   * further on. `sure`: no repair is needed.
   */
  readonly belief?: 'possible' | 'likely' | 'sure';
}

export type Guesser = (line: BrokenLine) => Iterable<Guess>;

export function repair(title: string, ...edits: TextEdit[]): Repair {
  return { title, edits };
}

export function commentRepair(edit: TextEdit): Repair {
  return { title: 'Make it a comment', edits: [edit], inert: true };
}

export function replace({ start, end }: Span, newText: string): TextEdit {
  return { start, end, newText };
}

export function insert(offset: number, newText: string): TextEdit {
  return { start: offset, end: offset, newText };
}

/** The token `distance` places before the one that did not fit. */
export function before(line: BrokenLine, distance = 1): Token | undefined {
  return line.tokens[line.index - distance];
}

/** The last token of a kind before the one that did not fit. */
export function lastOf(line: BrokenLine, kind: TokenKind): Token | undefined {
  return line.tokens.findLast((token, index) => index < line.index && token.kind === kind);
}

/** Where the line's text ends, before its comment and the blanks after it. */
export function contentEnd({ text, tokens, start }: BrokenLine): number {
  return start + text.slice(start, tokens.at(-1)?.start).trimEnd().length;
}

export function isWordLike(token: Token | undefined): token is Token {
  return token?.kind === 'word' || token?.kind === 'alias';
}

export function inQuotes(value: string): string {
  return `"${value.replaceAll('"', '\\"')}"`;
}
