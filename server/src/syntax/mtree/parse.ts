import { closest } from '../../util/spelling';
import type { Span } from '../../util/text';
import { quote, type Wording } from '../../util/wording';
import type { Problem } from '../problem';
import { decodeName } from './escapes';
import { KEYWORDS_WITH_VALUE, KEYWORDS_WITHOUT_VALUE } from './keywords';
import { splitLines, type LogicalLine } from './lines';
import type { Keyword, MtreeLine, MtreeTree, MtreeWord } from './tree';

export const REJECTED = 'mtree rejects the whole specification';

export function rejected(message: string, wayOut: string): Wording {
  return { message, help: `${REJECTED}, so ${wayOut}` };
}

export function parseMtree(text: string): MtreeTree {
  // A file whose lines end in CR alone is one line to mtree. It is read as it was meant, for one finding.
  const loneReturn = text.includes('\n') ? -1 : text.indexOf('\r');
  const split = splitLines(loneReturn < 0 ? text : text.replaceAll('\r', '\n'));
  const problems: Problem[] = [];
  const lines = split.lines.flatMap((line) => readLine(new Words(line), problems) ?? []);

  const [firstReturn] = loneReturn < 0 ? split.carriageReturns : [loneReturn];
  if (firstReturn !== undefined) {
    problems.push({
      code: 'carriage-return',
      start: firstReturn,
      end: firstReturn + 1,
      message: 'lines end in a carriage return',
      help: 'mtree takes it for part of a word, so save the file with LF endings',
    });
  }
  return { lines, comments: split.comments, problems };
}

const KINDS = new Map<string, MtreeLine['kind']>([
  ['/set', 'set'],
  ['/unset', 'unset'],
  ['..', 'up'],
]);

function readLine(words: Words, problems: Problem[]): MtreeLine | undefined {
  const first = words.next(' \t');
  if (!first) return undefined;
  const kind = KINDS.get(first.text) ?? 'entry';
  // mtree does not read what follows "..".
  const keywords = kind === 'up' ? [] : readKeywords(words, kind === 'unset', problems);
  const name = kind === 'entry' ? { ...first, text: decodeName(first.text) } : first;
  const line = { kind, start: first.start, end: words.end, name, keywords };
  if (kind !== 'entry' || !first.text.startsWith('/')) return line;

  const command = closest(first.text, ['/set', '/unset']);
  const meant = command ?? `.${first.text === '/' ? '' : first.text}`;
  const wording = rejected('only /set and /unset may start with "/"', `write ${quote(meant)}`);
  problems.push(replaceable('absolute-path', first, wording, meant));
  // Read on as if it were mended, so that the mistake gives one finding.
  if (command) return { ...line, kind: command === '/set' ? 'set' : 'unset' };
  return { ...line, name: { ...name, text: decodeName(meant) } };
}

function readKeywords(words: Words, unset: boolean, problems: Problem[]): Keyword[] {
  const keywords: Keyword[] = [];
  const separators = unset ? ' \t' : '= \t';
  for (let word = words.next(separators); word; word = words.next(separators)) {
    const { text: name, start, end } = word;
    const check = KEYWORDS_WITH_VALUE.get(name);
    if (!check && !KEYWORDS_WITHOUT_VALUE.has(name) && !(unset && name === 'all')) {
      problems.push(unknownKeyword(word));
      if (words.stoppedAt === '=') words.next(' \t');
    } else if (!check || unset) {
      keywords.push({ name, start, end, value: undefined });
    } else {
      const value = words.next(' \t');
      const expected = value ? check(value.text) : undefined;
      keywords.push({ name, start, end: value?.end ?? end, value: expected ? undefined : value });
      if (!value) {
        const wording = rejected(`${name} has no value`, 'give it one or remove it');
        problems.push({ code: 'missing-value', start, end, ...wording });
      } else if (expected) {
        const wording = rejected(`${quote(value.text)} is not a valid ${name}`, `write ${expected}`);
        problems.push({ code: 'invalid-value', start: value.start, end: value.end, ...wording });
      }
    }
  }
  return keywords;
}

function unknownKeyword(word: MtreeWord): Problem {
  const meant = closest(word.text, [...KEYWORDS_WITH_VALUE.keys(), ...KEYWORDS_WITHOUT_VALUE]);
  const wayOut = meant ? `write ${meant}` : 'remove it (a blank in a name is written \\s)';
  return replaceable(
    'unknown-keyword',
    word,
    rejected(`${quote(word.text)} is not a keyword`, wayOut),
    meant,
  );
}

function replaceable(
  code: string,
  { start, end }: Span,
  wording: Wording,
  newText: string | undefined,
): Problem {
  const repairs = newText ? [{ title: `Change to ${quote(newText)}`, edits: [{ start, end, newText }] }] : [];
  return { code, start, end, ...wording, repairs };
}

/** The words of a line. What separates them depends on what is expected next. */
class Words {
  /** The file offset where the last word ended, and the separator that ended it. */
  end = 0;
  stoppedAt = '';
  private at = 0;

  constructor(private readonly line: LogicalLine) {}

  next(separators: string): MtreeWord | undefined {
    const { text } = this.line;
    while (this.at < text.length && separators.includes(text.charAt(this.at))) this.at++;
    const start = this.at;
    while (this.at < text.length && !separators.includes(text.charAt(this.at))) this.at++;
    if (start >= this.at) return undefined;

    const word = { ...this.line.spanOf(start, this.at), text: text.slice(start, this.at) };
    this.end = word.end;
    this.stoppedAt = text.charAt(this.at++);
    return word;
  }
}
