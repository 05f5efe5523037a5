import type { Span } from '../../util/text';
import { closest } from '../../util/spelling';
import type { Token } from './cursor';
import type { Expected } from './grammar';
import { NONE } from './items';
import { ALIAS_KEYWORDS } from './keywords';
import type { Scanner } from './scanner';
import type { AliasDefinition, BrokenEntry, Word } from './tree';

/** A logical line that the grammar gave up on. Its span takes in its comment and its line ending. */
export interface BrokenLine extends Span {
  /** The whole file. */
  readonly text: string;
  /** Where the logical line before this one starts. */
  readonly previous: number;
  /** The last one ends the line or the file. */
  readonly tokens: readonly Token[];
  readonly expected: Expected;
  /** The token that did not fit, and its index. */
  readonly found: Token;
  readonly index: number;
  /** A command that sudo forgot because CRLF ends it. */
  readonly lostCommand: Span | undefined;
}

/** Scans a line again from its start, and leaves the scanner after it. */
export function readBrokenLine(
  scanner: Scanner,
  start: number,
  previous: number,
  expected: Expected,
): BrokenLine {
  const { kind, at } = scanner;
  const tokens: Token[] = [];
  let index = -1;
  scanner.rewind(start);
  do {
    scanner.next();
    if (index < 0 && scanner.at === at && scanner.kind === kind) index = tokens.length;
    tokens.push(scanner.token());
  } while (scanner.kind !== 'end' && scanner.kind !== 'eof');
  const lostCommand = scanner.kind === 'end' ? scanner.lostCommand : undefined;
  const text = scanner.written;
  const found = tokens[index] as Token;
  return {
    text,
    previous,
    start,
    end: Math.min(scanner.at, text.length),
    tokens,
    expected,
    found,
    index,
    lostCommand,
  };
}

export function brokenEntryOf(
  { text, tokens, lostCommand }: BrokenLine,
  completed: readonly AliasDefinition[] = NONE,
): BrokenEntry {
  const first = tokens[0] as Token;
  const keyword = ALIAS_KEYWORDS.has(first.value) ? first.value : closest(first.value, ALIAS_KEYWORDS.keys());
  const aliasKind = ALIAS_KEYWORDS.get(keyword ?? '');
  const defines: BrokenEntry['defines'][number][] = [];
  const mentions: Word[] = [];
  tokens.forEach((token, index) => {
    const { kind, start, end, value } = token;
    const named = index === 1 || (tokens[index - 1]?.kind === ':' && tokens[index + 1]?.kind === '=');
    if (aliasKind && named && (kind === 'alias' || kind === 'word')) {
      defines.push({ aliasKind, name: { start, end, text: value.toUpperCase() } });
      return;
    }
    // A missing comma or quote can hide an alias within arguments or a string.
    for (const { 0: name, index: offset } of text.slice(start, end).matchAll(/\b[A-Z][A-Z0-9_]*\b/g))
      if (name !== 'ALL')
        mentions.push({ start: start + offset, end: start + offset + name.length, text: name });
  });
  const end = lostCommand?.end ?? tokens.at(-2)?.end ?? first.end;
  return { kind: 'broken', start: first.start, end, defines, mentions, completed };
}
