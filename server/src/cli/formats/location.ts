import { toShownPath } from '../../disk/paths';
import { writtenFile, writtenSpan } from '../../policy/fragments';
import type { Place, Policy } from '../../policy/policy';
import { remembered } from '../../util/collections';
import { linesOf } from '../../util/lines';

/** A place as output gives it: counted from 1, with the end just past the last character. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

const NO_TEXT = { text: '' };
const shownPaths = new Map<string, string>();

export function locationOf(policy: Policy, place: Place): Location {
  const file = policy.files.get(place.path);
  const [lines, span] = [linesOf(file ? writtenFile(file) : NO_TEXT), writtenSpan(file, place)];
  const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
  return {
    file: remembered(shownPaths, place.path, () => toShownPath(place.path)),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}
