import type { Field } from '../../syntax/accounts/tree';
import type { GroupFile, PasswdFile, Policy } from '../policy';
import type { Occurrence, SymbolKind } from '../symbols';
import { accountsOf } from './accounts';

/** The groups, gids and users that a group or passwd file names, in text order. A gid's name is its decimal value. */
export function accountOccurrences(policy: Policy, file: GroupFile | PasswdFile): Occurrence[] {
  const { groupLines, userLines } = accountsOf(policy);
  const occurrences: Occurrence[] = [];
  const add = (kind: SymbolKind, { start, end, text }: Field, defines: boolean, name = text): void => {
    if (start < end) occurrences.push({ path: file.path, start, end, kind, name, defines });
  };

  if (file.kind === 'group') {
    for (const { name, gid, gidField, members, source } of groupLines) {
      if (source.fields.length > 1) add('group', name, true);
      if (gidField && gid !== undefined) add('gid', gidField, true, String(gid));
      for (const member of members) add('user', member, false);
    }
    return occurrences;
  }
  for (const { path, name, gidField, live, source } of userLines) {
    if (path !== file.path || source.fields.length === 1) continue;
    add('user', name, true);
    if (gidField && live) add('gid', gidField, false, String(live.gid));
  }
  return occurrences;
}
