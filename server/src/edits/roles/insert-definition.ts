import type { Definition } from '../../policy/roles/role';
import { insertLines, lineStartAt, nextLineAt, type TextEdit } from '../../util/text';
import { editIn, type Change } from '../change';

export interface NewConstant {
  readonly constant: string;
  readonly value: string;
  readonly comment?: string;
}

/** Defines a constant below another, in the same form and with the same alignment. */
export function insertDefinition(anchor: Definition, added: NewConstant): Change[] {
  const isEnumerator = anchor.form === 'enumerator' && !anchor.generated;
  const edits = isEnumerator ? asEnumerator(anchor, added) : [asDefine(anchor, added)];
  return edits.map((edit) => editIn(anchor.file, edit));
}

/** The offset of the line that follows a definition and its comments. */
export function lineAfter({ file: { text }, span, comments }: Definition): number {
  let offset = nextLineAt(text, Math.max(span.end, comments.at(-1)?.end ?? 0));
  while (offset < text.length && /\\\r?\n$/.test(text.slice(offset - 3, offset)))
    offset = nextLineAt(text, offset);
  return offset;
}

export function defineLine({ constant, value, comment }: NewConstant): string {
  return `#define ${constant} ${value}${remark(comment)}`;
}

function asDefine(anchor: Definition, { constant, value, comment }: NewConstant): TextEdit {
  const { file, nameSpan, valueSpan } = anchor;
  const written = file.text.slice(lineStartAt(file.text, nameSpan.start), nameSpan.start);
  const lead = /^[ \t]*#[ \t]*define[ \t]+$/.test(written) ? written : '#define ';
  const gap = file.text.slice(nameSpan.end, valueSpan?.start ?? nameSpan.end);
  const line = aligned(lead + constant, lead + anchor.constant, gap) + value + remark(comment);
  return insertLines(file.text, lineAfter(anchor), [line]);
}

function asEnumerator(anchor: Definition, { constant, value, comment }: NewConstant): TextEdit[] {
  const { file, span, nameSpan, comments } = anchor;
  const { text } = file;
  const hasComma = text[span.end - 1] === ',';
  const before = text.slice(lineStartAt(text, span.start), span.start);
  const indent = before.trim() === '' ? before : '\t';
  const end = Math.max(span.end, comments.at(-1)?.end ?? 0);
  const comma = hasComma ? [] : [{ start: span.end, end: span.end, newText: ',' }];
  const rest = `= ${value}${hasComma ? ',' : ''}${remark(comment)}`;
  if (text.slice(end, nextLineAt(text, end)).trim() !== '')
    return [...comma, { start: end, end, newText: ` ${constant} ${rest}` }];
  const gap = /^[ \t]*/.exec(text.slice(nameSpan.end, span.end))?.[0] ?? '';
  const line = aligned(indent + constant, indent + anchor.constant, gap) + rest;
  return [...comma, insertLines(text, lineAfter(anchor), [line])];
}

function remark(comment: string | undefined): string {
  return comment === undefined ? '' : ` /* ${comment} */`;
}

const TAB = 8;

/** Pads the start of a line to the column that `model` reaches with its gap. */
function aligned(start: string, model: string, gap: string): string {
  if (!/^[ \t]+$/.test(gap) || gap === ' ') return `${start} `;
  const [from, to] = [widthOf(start), widthOf(model + gap)];
  if (gap.includes('\t')) return start + '\t'.repeat(Math.max(1, Math.ceil((to - from) / TAB)));
  return start + ' '.repeat(Math.max(1, to - from));
}

function widthOf(text: string): number {
  return [...text].reduce((width, character) => width + (character === '\t' ? TAB - (width % TAB) : 1), 0);
}
