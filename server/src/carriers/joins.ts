// Lines of a file that come out as one. Jinja drops the line ending after `{% endif %}`, YAML folds lines, and
// printf adds none.
import { hasHole, isAllHoles } from '../util/holes';
import { textOf } from '../util/text';
import { isPlainlyEntry } from './shapes';
import type { Run, Traced } from './traced';

/** Where a line of sudoers holds a second entry that the file has on a line of its own. */
export function joinIn(line: Traced, outerText: string): number | undefined {
  return entryStartsIn(line, outerText).find((at) => isWholeEntry(line.text.slice(0, at)));
}

/** A line in parts, where a hole that gives up the template's line ending is taken to bring its own. */
export function partedAfterHoles(line: Traced, outerText: string): Traced[] {
  const starts = entryStartsIn(line, outerText).filter((at) => {
    const last = line.slice(0, at).trim().runs.at(-1);
    return last !== undefined && hasHole(last.text) && /-(%>|\}\})$/.test(textOf(outerText, last));
  });
  return [0, ...starts].map((start, index) => line.slice(start, starts[index]));
}

function entryStartsIn({ text, runs, offsets }: Traced, outerText: string): number[] {
  const starts: number[] = [];
  let last: Run | undefined;
  for (const [index, run] of runs.entries()) {
    if (run.origin === 'added' || run.shared || run.text.trim() === '') continue;
    const previous = last;
    last = run;
    if (!previous) continue;
    const lastCharacter =
      previous.origin === 'copied' ? previous.start + previous.text.trimEnd().length : previous.end;
    const isNextTurn = run.start < previous.start;
    if (!isNextTurn && !outerText.slice(lastCharacter, run.start + 1).includes('\n')) continue;
    const at = (offsets[index] as number) + run.text.length - run.text.trimStart().length;
    if (isPlainlyEntry(text.slice(at))) starts.push(at);
  }
  return starts;
}

/** A lone "#" is there to switch the next line off, and a line that ends in a comma or a backslash goes on. */
function isWholeEntry(text: string): boolean {
  if (/^\s*#/.test(text)) return /\w/.test(text);
  return !isAllHoles(text) && !/[,\\=:]\s*$/.test(text) && isPlainlyEntry(text);
}
