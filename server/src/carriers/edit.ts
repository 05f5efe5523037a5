// Carries edits of a fragment out to the file that holds it.
import { unique } from '../util/collections';
import { revealHoles } from '../util/holes';
import { applyEdits, lineEndingOf, lineStartAt, textOf, type Span, type TextEdit } from '../util/text';
import type { Fragment } from './fragment';

/** The ways in which carriers quote text. Which one holds at a place is found by trying. */
const QUOTINGS: readonly ((text: string) => string)[] = [
  (text) => text,
  (text) => text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n'),
  (text) => text.replace(/["\\$`]/g, '\\$&'),
  (text) => text.replace(/[\\$`]/g, '\\$&'),
  (text) => text.replace(/['\\]/g, '\\$&'),
  (text) => text.replaceAll("'", "''"),
  (text) => text.replaceAll("'", "'\\''"),
];

/**
 * The edits of the file that make the same change, or undefined if there are none that we can be sure of. They are
 * proved by reading the edited file again.
 */
export function outerEdits(fragment: Fragment, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const { text } = fragment.outer;
  const least = edits.map((edit) => narrowed(fragment.traced.text, edit));
  const placed = least.map((edit) => placeEdit(fragment, edit));
  if (!placed.every((edit) => edit !== undefined)) return undefined;
  // The forms of one line ask for the same edit.
  const distinct = [
    ...new Map(placed.map((edit) => [`${edit.start} ${edit.end} ${edit.newText}`, edit])).values(),
  ];
  const inEveryForm = distinct.flatMap((edit) =>
    copiesOf(fragment, edit, least[placed.indexOf(edit)] as TextEdit),
  );
  if (overlap(distinct) || overlap(inEveryForm)) return undefined;
  const wanted = linesOf(applyEdits(fragment.traced.text, inEveryForm));

  const tried = new Set<string>();
  for (const quoted of QUOTINGS) {
    for (const indents of [false, true]) {
      const outer = distinct.map((edit) => {
        const newText = quoted(revealHoles(edit.newText));
        return {
          ...edit,
          newText: newText.replaceAll('\n', lineEndingOf(text) + (indents ? indentAt(text, edit.start) : '')),
        };
      });
      const after = applyEdits(text, outer);
      if (tried.has(after)) continue;
      tried.add(after);
      const reread = fragment.reread(after);
      if (reread && isAsReadable(reread, fragment) && linesOf(reread.traced.text) === wanted) return outer;
    }
  }
  return undefined;
}

/** Whether another text of the file gives the same entries. */
export function meansTheSame(fragment: Fragment, outerText: string): boolean {
  const entriesOf = ({ traced }: Fragment): string => linesOf(traced.text.replace(/^[ \t]*# .*$/gm, ''));
  const reread = fragment.reread(outerText);
  return reread !== undefined && isAsReadable(reread, fragment) && entriesOf(reread) === entriesOf(fragment);
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset + 200))?.[0] ?? '';
}

function isAsReadable(after: Fragment, before: Fragment): boolean {
  return after.gaps.length <= before.gaps.length;
}

/** The lines that a text has, in however many forms, with their holes as they are written. */
function linesOf(text: string): string {
  const lines = revealHoles(text)
    .split('\n')
    .map((line) => line.trim());
  return unique(lines.filter((line) => line !== '' && line !== '#'))
    .sort()
    .join('\n');
}

/** An edit without the text that it keeps at either end, which may hold holes. Whole lines stay whole. */
function narrowed(text: string, edit: TextEdit): TextEdit {
  const [old, { newText }] = [textOf(text, edit), edit];
  const most = Math.min(old.length, newText.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === newText[head]) head++;
  while (tail < most - head && old.at(-1 - tail) === newText.at(-1 - tail)) tail++;
  return {
    start: edit.start + head,
    end: edit.end - tail,
    newText: newText.slice(head, newText.length - tail),
  };
}

function placeEdit({ traced }: Fragment, edit: TextEdit): TextEdit | undefined {
  const { start, end, newText } = edit;
  const editable = (span: Span): Span | undefined => {
    const part = traced.slice(Math.max(0, span.start), span.end);
    const isOwn = part.text !== '' && part.runs.every(({ origin, shared }) => origin !== 'added' && !shared);
    return isOwn ? part.span : undefined;
  };
  if (end > start) {
    const span = editable(edit);
    return span && { ...span, newText };
  }
  const [before, after] = [editable({ start: start - 1, end }), editable({ start, end: end + 1 })];
  // Text that is put before a word belongs with that word.
  const leads = /\S/.test(traced.text.charAt(start));
  const at = leads ? (after?.start ?? before?.end) : (before?.end ?? after?.start);
  return at === undefined ? undefined : { start: at, end: at, newText };
}

/** An edit of the file, in every form of the line that it changes. */
function copiesOf(fragment: Fragment, outer: TextEdit, inner: TextEdit): TextEdit[] {
  const { traced } = fragment;
  const length = inner.end - inner.start;
  const starts = traced.runs.flatMap((run, index) => {
    const holds = run.origin === 'copied' && run.start <= outer.start && outer.start <= run.end;
    return holds ? [(traced.offsets[index] as number) + outer.start - run.start] : [];
  });
  const isCopy = (start: number): boolean => {
    const other = placeEdit(fragment, { ...inner, start, end: start + length });
    return other?.start === outer.start && other.end === outer.end;
  };
  return [...new Set([inner.start, ...starts.filter(isCopy)])].map((start) => ({
    start,
    end: start + length,
    newText: inner.newText,
  }));
}

function overlap(edits: readonly Span[]): boolean {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.some(({ start }, index) => start < (sorted[index - 1]?.end ?? 0));
}
