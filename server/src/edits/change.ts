import type { Place } from '../policy/policy';
import type { Repair } from '../syntax/problem';
import { deleteLines, type Span, type TextEdit } from '../util/text';

/** One step of a fix or an action. Offsets refer to the text before any step. */
export type Change =
  | ({ readonly kind: 'edit'; readonly newText: string } & Place)
  | { readonly kind: 'create'; readonly path: string; readonly text: string }
  | { readonly kind: 'rename'; readonly path: string; readonly to: string }
  /** Saves the file as UTF-8 with no byte-order mark and LF endings, which no edit can do in an editor. */
  | { readonly kind: 'convert'; readonly path: string };

export interface Fix {
  /** Unless the fix is safe, the title says what access it changes. */
  readonly title: string;
  /** Nobody's access changes. Only safe fixes run in fix-all and on save. */
  readonly safe: boolean;
  /** Safe, but it takes away what somebody may still be typing, such as a copied line. */
  readonly notOnSave?: boolean;
  /** Safe, but a person's choice, such as deleting an alias that is not used yet. It never runs unasked. */
  readonly elective?: boolean;
  readonly changes: readonly Change[];
}

export function editIn(file: { readonly path: string }, { start, end, newText }: TextEdit): Change {
  return { kind: 'edit', path: file.path, start, end, newText };
}

export function replaceAt({ path, start, end }: Place, newText: string): Change {
  return { kind: 'edit', path, start, end, newText };
}

/** Removes the whole lines that a span touches. */
export function deleteLinesIn(file: { readonly path: string; readonly text: string }, span: Span): Change {
  return editIn(file, deleteLines(file.text, span));
}

/** Saves a file as plain UTF-8 with LF endings. What the system misread then takes effect, so it is seldom safe. */
export function conversionFix(
  { path }: { readonly path: string },
  title = 'Save as UTF-8 with LF line endings (its lines then take effect)',
  safe = false,
): Fix {
  return { title, safe, changes: [{ kind: 'convert', path }] };
}

/** A reader's repair. It is never safe: what the system rejected then takes effect. */
export function repairIn(file: { readonly path: string }, { title, edits }: Repair, effect?: string): Fix {
  return {
    title: effect ? `${title} (${effect})` : title,
    safe: false,
    changes: edits.map((edit) => editIn(file, edit)),
  };
}
