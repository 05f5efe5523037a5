import { editIn, type Fix } from '../../../edits/change';
import type { SudoersFile } from '../../../policy/policy';
import type { Entry } from '../../../syntax/sudoers/tree';
import { deleteLines, insertLines, nextLineAt, textOf } from '../../../util/text';

/** Moves an entry, with the comment that ends its line, to just after a later one. */
export function movingBelow(title: string, file: SudoersFile, entry: Entry, later: Entry): Fix {
  const removal = deleteLines(file.text, entry);
  const lines = textOf(file.text, removal).replace(/\r?\n$/, '');
  const insertion = insertLines(file.text, nextLineAt(file.text, later.end), [lines]);
  return { title, safe: false, changes: [editIn(file, removal), editIn(file, insertion)] };
}
