import { toShownPath } from '../../disk/paths';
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
  const lines = linesOf(policy.files.get(place.path) ?? NO_TEXT);
  const [start, end] = [lines.positionAt(place.start), lines.positionAt(place.end)];
  return {
    file: remembered(shownPaths, place.path, () => toShownPath(place.path)),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}
