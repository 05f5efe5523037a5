import type { Place } from '../policy/policy';
import type { TextEdit } from '../util/text';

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
  /** Safe, but it takes away what somebody may still be typing, such as a copied line. It never runs unasked. */
  readonly elective?: boolean;
  readonly changes: readonly Change[];
}

export function editIn(file: { readonly path: string }, { start, end, newText }: TextEdit): Change {
  return { kind: 'edit', path: file.path, start, end, newText };
}

export function replaceAt({ path, start, end }: Place, newText: string): Change {
  return { kind: 'edit', path, start, end, newText };
}
