// Comments in the file around a fragment, in whichever language that is.
import { lineStartAt, nextLineAt, type Span } from '../util/text';

/** `#` serves YAML, shell, Puppet and sudoers alike. The rest are the comments of templates and of HCL. */
const OPENER = /(?:^|[ \t])(?:#|\/\/|\/\*)|\{#|<%-?\s*#|\{\{-?\s*\/\*/;

/** The comments that hold a mark, each from its opener to the end of its line. */
export function commentsWith(text: string, mark: string): Span[] {
  const comments: Span[] = [];
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, nextLineAt(text, at))) {
    const start = lineStartAt(text, at);
    const opener = OPENER.exec(text.slice(start, at));
    if (opener) comments.push({ start: start + opener.index, end: endOfLine(text, at) });
  }
  return comments;
}

/**
 * What a comment speaks of: the line that it ends, or else the next one that is no comment. With `nests`, that takes
 * in the lines below which belong to it, such as the options of a task or the body of a here-document.
 */
export function subjectOfComment(text: string, comment: Span, nests: boolean): Span {
  const isAlone = text.slice(lineStartAt(text, comment.start), comment.start).trim() === '';
  let at = comment.start;
  while (
    isAlone &&
    at < text.length &&
    /^\s*(?:#(?!include)|\/\/|\{#|<%#|\{\{-?\s*\/\*|$)/.test(lineAround(text, at))
  )
    at = nextLineAt(text, at);
  const start = startOfLogicalLine(text, isAlone ? at : comment.start);
  let end = nextLineAt(text, at);
  while (end < text.length && isContinued(text, end)) end = nextLineAt(text, end);
  if (!nests) return { start, end: end - 1 };

  const [, closer] = /(?:<<[-~]?\s*\\?["']?|@\("?)(\w+)/.exec(text.slice(start, end)) ?? [];
  const indent = indentOf(lineAround(text, start));
  const belongs = (line: string): boolean =>
    closer === undefined ? line.trim() === '' || indentOf(line) > indent : !line.trimEnd().endsWith(closer);
  while (end < text.length && belongs(lineAround(text, end))) end = nextLineAt(text, end);
  return { start, end: end - 1 };
}

/** The lines above which a comment could speak of an offset, the nearest first. */
export function linesToComment(text: string, offset: number): number[] {
  const starts = [startOfLogicalLine(text, offset)];
  for (let at = starts[0] as number; at > 0 && starts.length < 4;) {
    at = startOfLogicalLine(text, at - 1);
    const line = lineAround(text, at);
    if (line.trim() !== '' && indentOf(line) < indentOf(lineAround(text, starts.at(-1) as number)))
      starts.push(at);
  }
  return starts;
}

function startOfLogicalLine(text: string, offset: number): number {
  let start = lineStartAt(text, offset);
  while (start > 1 && isContinued(text, start)) start = lineStartAt(text, start - 1);
  return start;
}

/** Whether the line that ends just before an offset goes on. */
function isContinued(text: string, lineStart: number): boolean {
  const line = lineAround(text, lineStart - 1);
  return line.trimEnd().endsWith('\\') && !line.trimStart().startsWith('#');
}

function lineAround(text: string, offset: number): string {
  return text.slice(lineStartAt(text, offset), endOfLine(text, offset));
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}
