import { lineStartAt, nextLineAt, spanAt, type Span } from '../util/text';
import { isAccountFile, type SourceFile } from './policy';

/** The lines that backslashes join around an offset, without the last line ending. */
export function logicalLineAt(file: SourceFile, offset: number): Span {
  const { text } = file;
  const continues = (lineEnd: number): boolean =>
    !isAccountFile(file) &&
    text
      .slice(lineStartAt(text, lineEnd - 1), lineEnd)
      .trimEnd()
      .endsWith('\\') &&
    (file.kind === 'header' || !spanAt(commentsOf(file), lineEnd - 1));
  let start = lineStartAt(text, offset);
  while (start > 1 && continues(start)) start = lineStartAt(text, start - 1);
  let end = nextLineAt(text, offset);
  while (end < text.length && continues(end)) end = nextLineAt(text, end);
  return { start, end: text[end - 1] === '\n' ? end - 1 : end };
}

export function commentsOf(file: SourceFile): readonly Span[] {
  if (isAccountFile(file)) return file.tree.lines.filter(({ start }) => file.text[start] === '#');
  return file.kind === 'config' ? [] : file.tree.comments;
}
