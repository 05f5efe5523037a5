// Evens out the blanks between the tokens of sudoers. Comments, broken lines, line breaks and columns stay as they are.
import { applyEdits, lineStartAt, nextLineAt, spanAt, type TextEdit } from '../../util/text';
import type { Token } from './cursor';
import { Scanner } from './scanner';
import type { Entry, SudoersTree } from './tree';

const INDENT = '    ';

interface Scanned {
  readonly lines: string;
  readonly kind: Entry['kind'];
  readonly tokens: readonly Token[];
  readonly firstSetting: number;
}

/** `endsLastLine` adds a missing final newline, which changes the meaning for an old sudo. */
export function formatSudoers(
  text: string,
  { entries, problems }: SudoersTree,
  endsLastLine: boolean,
): TextEdit[] {
  const edits: TextEdit[] = [];
  const refused = new Set(problems.map(({ start }) => spanAt(entries, start)));
  let done = 0;
  for (const entry of entries) {
    const start = Math.max(done, lineStartAt(text, entry.start));
    const end = nextLineAt(text, entry.end);
    edits.push(...blankLineEdits(text, done, start));
    const own =
      entry.kind === 'broken' || refused.has(entry) ? [] : entryEdits(text.slice(start, end), entry.kind);
    for (const edit of own) edits.push({ ...edit, start: start + edit.start, end: start + edit.end });
    done = end;
  }
  edits.push(...blankLineEdits(text, done, text.length));
  const last = entries.at(-1);
  const isOpen = /[^\n]$/.test(text) && !/(^|\n)[ \t]+$|\\\s*$|\r/.test(text.slice(-200));
  if (isOpen && endsLastLine && (last?.kind !== 'broken' || done < text.length))
    edits.push({ start: text.length, end: text.length, newText: '\n' });
  return edits;
}

/** Between entries there are only comments and empty lines. */
function blankLineEdits(text: string, from: number, to: number): TextEdit[] {
  return [...text.slice(from, to).matchAll(/(?<=^|\n)[ \t]+(?=\r?\n|$)/g)].map(({ 0: blanks, index }) => ({
    start: from + index,
    end: from + index + blanks.length,
    newText: '',
  }));
}

/** The lines of one entry. The edits stand only if sudo reads the same tokens after them. */
function entryEdits(lines: string, kind: Entry['kind']): TextEdit[] {
  const tokens = tokensOf(lines);
  const entry = { lines, kind, tokens, firstSetting: tokens.findIndex((token) => token.kind === 'setting') };
  const edits = tokens.flatMap(({ start: end }, index) => {
    const newText = evenGap(entry, index);
    return newText === gapBefore(entry, index) ? [] : [{ start: tokens[index - 1]?.end ?? 0, end, newText }];
  });
  return meaningOf(tokensOf(applyEdits(lines, edits))) === meaningOf(tokens) ? edits : [];
}

function meaningOf(tokens: readonly Token[]): string {
  return tokens.map(({ kind, value, args }) => `${kind} ${value} ${args?.text}`).join('\n');
}

function tokensOf(lines: string): Token[] {
  const scanner = new Scanner(lines);
  const tokens: Token[] = [];
  do {
    scanner.next();
    tokens.push(scanner.token());
  } while (scanner.kind !== 'end' && scanner.kind !== 'eof');
  return tokens;
}

function gapBefore({ lines, tokens }: Scanned, index: number): string {
  return lines.slice(tokens[index - 1]?.end ?? 0, tokens[index]?.start);
}

/** What should stand before a token. Where one blank is wanted more may stay, since they make columns. */
function evenGap(entry: Scanned, index: number): string {
  const { lines, kind, tokens, firstSetting } = entry;
  const [before, after] = [tokens[index - 1]?.kind, tokens[index] as Token];
  const gap = gapBefore(entry, index);
  const spaced = gap || ' ';
  const [, head, indent] = /^([ \t]*)\\[ \t]*\n([ \t]*)$/.exec(gap) ?? [];
  if (head !== undefined && before && after.kind !== 'end') return `${head || ' '}\\\n${indent || INDENT}`;
  if (!/^[ \t]*$/.test(gap)) return gap;
  // An indented entry of several lines has its other lines lined up with it.
  if (!before) return lines.trimEnd().includes('\n') ? gap : '';
  if (after.kind === 'end') return lines[after.start] === '#' ? spaced : '';
  if (after.kind === ',' || after.kind === ')' || before === '(' || before === '!') return '';
  // Older versions allow no blank in the list that a Defaults line is bound to.
  if (kind === 'defaults') return before === ',' && index > firstSetting ? spaced : gap;

  // `ALL=(root)` and `ALL = (root)` are both usual, so a rule's "=" is only made even.
  const equals = before === '=' ? index - 1 : after.kind === '=' ? index : undefined;
  if (equals !== undefined && tokens[equals - 1]?.kind !== 'option')
    return kind === 'alias' || gapBefore(entry, equals) + gapBefore(entry, equals + 1) !== '' ? spaced : gap;
  return before === ',' || before === ')' || before === 'tag' ? spaced : gap;
}
