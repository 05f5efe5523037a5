import { lastAtOrBefore } from '../../util/collections';
import { type Span, textOf } from '../../util/text';
import type { Annotation, Comment } from './tree';

/** The `@group` and `@kauth` annotations and the bare KAUTH names in a comment. */
export function annotationsIn(text: string, comment: Span): Annotation[] {
  const body = textOf(text, comment).replace(/\*\/$/, '');
  if (!body.includes('@') && !body.includes('KAUTH_')) return [];
  const annotations: Annotation[] = [];
  const add = (kind: Annotation['kind'], name: string, at: number, tagged: boolean): void => {
    annotations.push({
      kind,
      name,
      tagged,
      start: comment.start + at,
      end: comment.start + at + name.length,
    });
  };
  let list: 'none' | 'opened' | 'continued' = 'none';
  for (const { 0: word, 1: group, index } of body.matchAll(
    /(?<!\w)@group[ \t]+([^\s,;@]+)|(?<!\w)@\w+|\w+/g,
  )) {
    if (group !== undefined) {
      add('group', group.replace(/(?<=.)\.$/, ''), index + word.length - group.length, true);
      list = 'none';
    } else if (word === '@kauth') {
      list = 'opened';
    } else if (word.startsWith('KAUTH_') || (list === 'opened' && !word.startsWith('@'))) {
      add('kauth', word, index, list !== 'none');
      if (list === 'opened') list = 'continued';
    } else if (!JOINING_WORDS.has(word)) {
      list = 'none';
    }
  }
  return annotations;
}

const JOINING_WORDS = new Set(['and', 'or', 'with']);

/** The comments that stand directly above a definition, and those within it or after it on its line. */
export function commentsAround(
  text: string,
  comments: readonly Comment[],
  span: Span,
): { above: Comment[]; beside: Comment[] } {
  const previous = lastAtOrBefore(comments, span.start, ({ start }) => start);
  const above: Comment[] = [];
  for (let index = previous, edge = span.start; ; index--) {
    const comment = comments[index];
    if (!comment || !/^[ \t]*(\r?\n[ \t]*)?$/.test(text.slice(comment.end, edge))) break;
    if (!comment.leading) break;
    above.push(comment);
    edge = comment.start;
  }
  const beside: Comment[] = [];
  for (let index = previous + 1, edge = span.end; ; index++) {
    const comment = comments[index];
    if (!comment || !/^[ \t]*(\\\r?\n[ \t]*)?$/.test(text.slice(edge, comment.start))) break;
    beside.push(comment);
    edge = Math.max(edge, comment.end);
  }
  return { above: above.reverse(), beside };
}

/** What comments say, on one line, without their frames and annotations. */
export function proseOf(text: string, comments: readonly Comment[]): string {
  const words = comments.flatMap((comment) => {
    let rest = '';
    let done = comment.start + 2;
    for (const { start, end } of comment.annotations.filter(({ tagged }) => tagged)) {
      rest += text.slice(done, start);
      done = end;
    }
    return (rest + text.slice(done, comment.end)).replace(/^[*/!]<?|\*\/$/g, '').split(/\s+/);
  });
  return words.filter((word) => /[A-Za-z\d]|[^ -~]/.test(word) && !/^@(group|kauth)\b/.test(word)).join(' ');
}
