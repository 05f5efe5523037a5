import { applyEdits, nextLineAt, type TextEdit } from '../../../util/text';
import type { BrokenLine } from '../broken';
import { Grammar } from '../grammar';
import { Scanner } from '../scanner';

/** What becomes of a broken line after some edits: it is `mended`, fails `further` on, or is no better. */
export function tryEdits(line: BrokenLine, edits: readonly TextEdit[]): 'mended' | 'further' | 'failed' {
  const { text, found } = line;
  const start = edits.some((edit) => edit.start < line.start) ? line.previous : line.start;
  const joinsNext = edits.some((edit) => edit.newText.endsWith('\\') && edit.end >= found.start);
  const end = joinsNext ? continuedLineEnd(text, line.end) : line.end;
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  const left = unreadLength(withLf(applyEdits(text.slice(start, end), moved)));
  if (left === undefined) return 'mended';
  const passed = edits.reduce((last, edit) => Math.max(last, edit.end), found.end);
  return left < withLf(text.slice(passed, end)).length ? 'further' : 'failed';
}

/** Line endings are a mistake of their own, which must not hide whether a repair works. */
function withLf(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

function continuedLineEnd(text: string, start: number): number {
  for (let at = start; ;) {
    const end = nextLineAt(text, at);
    if (!text.slice(at, end).trimEnd().endsWith('\\')) return end;
    at = end;
  }
}

/** How much of some text lies beyond its first error, or undefined if it has none. */
function unreadLength(text: string): number | undefined {
  const scanner = new Scanner(text);
  const grammar = new Grammar(scanner);
  for (scanner.next(); scanner.kind !== 'eof'; scanner.next())
    if (scanner.kind !== 'end' && !grammar.entry()) return Math.max(0, text.length - scanner.start);
  return undefined;
}
