import { groupBy } from '../util/collections';
import { applyEdits } from '../util/text';
import type { Change } from './change';

/** A file after some changes. */
export interface FileState {
  /** Undefined if the file is gone. */
  readonly text: string | undefined;
  /** To be saved as UTF-8, whatever it was. */
  readonly converted?: boolean;
  /** The file whose mode and owner it keeps. */
  readonly movedFrom?: string;
}

/** The new state of each file that the changes touch. */
export function applyChanges(
  changes: readonly Change[],
  textOf: (path: string) => string | undefined,
): Map<string, FileState> {
  const states = new Map<string, FileState>();
  for (const [path, steps] of groupBy(changes, (change) => change.path)) {
    const before = steps.find((step) => step.kind === 'create')?.text ?? textOf(path) ?? '';
    const edited = applyEdits(
      before,
      steps.filter((step) => step.kind === 'edit'),
    );
    const converted = steps.some((step) => step.kind === 'convert');
    const text = converted ? asUnixText(edited) : edited;
    const renaming = steps.find((step) => step.kind === 'rename');
    if (renaming)
      states.set(path, { text: undefined }).set(renaming.to, { text, converted, movedFrom: path });
    else states.set(path, { text, converted });
  }
  return states;
}

/** Converting a file to CRLF twice gives CR CR LF, which is still one ending. The client converts alike. */
function asUnixText(text: string): string {
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ending) => '\n'.repeat(ending.endsWith('\n') ? 1 : ending.length));
}
