import type { Problem } from '../problem';
import { brokenEntryOf, readBrokenLine } from './broken';
import { Grammar } from './grammar';
import { Scanner } from './scanner';
import type { Entry, SudoersTree } from './tree';

export function parseSudoers(text: string): SudoersTree {
  const scanner = new Scanner(text);
  const grammar = new Grammar(scanner);
  const entries: Entry[] = [];
  const problems: Problem[] = [];
  while (scanner.at < scanner.text.length) {
    const lineStart = scanner.at;
    scanner.next();
    if (scanner.kind === 'end' || scanner.kind === 'eof') continue;
    const entry = grammar.entry();
    if (entry) {
      entries.push(entry);
    } else {
      const line = readBrokenLine(scanner, lineStart, grammar.expected);
      entries.push(brokenEntryOf(line));
      problems.push({
        code: 'syntax',
        start: line.found.start,
        end: line.found.end,
        message: `expected ${line.expected}`,
      });
    }
  }
  return { entries, comments: scanner.comments, problems };
}
