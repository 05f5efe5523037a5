import { placeIn, type MtreeFile } from '../policy';
import type { Occurrence, SymbolKind } from '../symbols';

const KINDS = new Map<string, SymbolKind>([
  ['uname', 'user'],
  ['gname', 'group'],
  ['gid', 'gid'],
]);

/** The users, groups and gids that a specification names, in text order. */
export function mtreeOccurrences(file: MtreeFile): Occurrence[] {
  return file.tree.lines.flatMap(({ keywords }) =>
    keywords.flatMap(({ name: keyword, value }) => {
      const kind = KINDS.get(keyword);
      if (!kind || !value) return [];
      const name = kind === 'gid' ? String(Number(value.text)) : value.text;
      return [{ ...placeIn(file, value), kind, name, defines: false }];
    }),
  );
}
