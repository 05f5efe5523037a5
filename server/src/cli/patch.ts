import { FILE_HEADERS_ONLY, formatPatch, structuredPatch, type StructuredPatchHunk } from 'diff';
import { groupBy } from '../util/collections';

const CONTEXT = 3;

/** The search for the shortest diff takes the square of its length, so a longer one is found greedily. */
const MOST_SEARCHED = 500;

/** A unified diff, in time that grows with the texts and no faster. */
export function unifiedDiff(oldFileName: string, newFileName: string, before: string, after: string): string {
  const options = { context: CONTEXT, maxEditLength: MOST_SEARCHED };
  const hunks =
    structuredPatch('', '', before, after, undefined, undefined, options)?.hunks ??
    hunksOf(alignGreedily(splitLines(before), splitLines(after)));
  const patch = { oldFileName, newFileName, oldHeader: undefined, newHeader: undefined, hunks };
  return formatPatch(patch, FILE_HEADERS_ONLY);
}

/** Each line keeps its ending. */
function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Every line of both texts, marked with " ", "-" or "+". Of two lines that differ, the one with a nearer match stays. */
function alignGreedily(before: readonly string[], after: readonly string[]): string[] {
  const [distanceInBefore, distanceInAfter] = [distancesIn(before), distancesIn(after)];
  const marked: string[] = [];
  let added: string[] = [];
  for (let from = 0, to = 0; from < before.length || to < after.length;) {
    const [old, fresh] = [before[from], after[to]];
    if (old === fresh) {
      for (const line of added) marked.push(line);
      added = [];
      marked.push(` ${old}`);
      from++;
      to++;
    } else if (old === undefined || distanceInAfter(old, to) < distanceInBefore(fresh, from)) {
      added.push(`+${fresh}`);
      to++;
    } else {
      marked.push(`-${old}`);
      from++;
    }
  }
  return marked.concat(added);
}

/** Tells how far a line's next copy is from an index. The indexes asked for must not fall. */
function distancesIn(lines: readonly string[]): (line: string | undefined, from: number) => number {
  const ahead = groupBy([...lines.keys()].reverse(), (index) => lines[index]);
  return (line, from) => {
    const indexes = ahead.get(line) ?? [];
    while ((indexes.at(-1) ?? Infinity) < from) indexes.pop();
    return (indexes.at(-1) ?? Infinity) - from;
  };
}

function hunksOf(marked: readonly string[]): StructuredPatchHunk[] {
  const isShown = new Uint8Array(marked.length);
  for (const [index, line] of marked.entries())
    if (!line.startsWith(' ')) isShown.fill(1, Math.max(0, index - CONTEXT), index + CONTEXT + 1);

  const hunks: StructuredPatchHunk[] = [];
  let hunk: StructuredPatchHunk | undefined;
  let [oldStart, newStart] = [1, 1];
  for (const [index, line] of marked.entries()) {
    const [inOld, inNew] = [line.startsWith('+') ? 0 : 1, line.startsWith('-') ? 0 : 1];
    if (isShown[index]) {
      if (!hunk) hunks.push((hunk = { oldStart, oldLines: 0, newStart, newLines: 0, lines: [] }));
      hunk.oldLines += inOld;
      hunk.newLines += inNew;
      if (line.endsWith('\n')) hunk.lines.push(line.slice(0, -1));
      else hunk.lines.push(line, '\\ No newline at end of file');
    } else {
      hunk = undefined;
    }
    oldStart += inOld;
    newStart += inNew;
  }
  return hunks;
}
