import type { Assignment } from '../../syntax/shell/tree';
import { placeIn, type Policy, type ShellFile } from '../policy';
import type { Occurrence } from '../symbols';
import { credentialOf } from './services';

/** The users, groups and gids that an rc.conf file gives to services, in text order. */
export function serviceOccurrences(policy: Policy, file: ShellFile): Occurrence[] {
  return file.tree.assignments.flatMap((assignment) => namesIn(policy, file, assignment));
}

/** What one assignment names. A value that is built from other variables names nothing here. */
export function namesIn(policy: Policy, file: ShellFile, assignment: Assignment): Occurrence[] {
  const setting = credentialOf(policy, assignment)?.setting;
  const { literal } = assignment;
  if (!literal || setting === undefined || setting === 'chroot') return [];

  // su(1) also takes `user:group`.
  const pattern = { user: /[^:]+/g, groups: /[^,\s]+/g }[setting] ?? /.+/gs;
  return [...literal.text.matchAll(pattern)].flatMap(({ 0: name, index }): Occurrence[] => {
    const start = literal.offsets[index] ?? 0;
    const end = (literal.offsets[index + name.length - 1] ?? 0) + 1;
    const isUser = setting === 'user' && index === 0;
    const isNumber = /^\d+$/.test(name);
    // Renaming a name that has quotes inside it would unbalance them.
    if (end - start !== name.length || (isUser && isNumber)) return [];
    const place = { ...placeIn(file, { start, end }), defines: false };
    if (isNumber) return [{ ...place, kind: 'gid', name: String(Number(name)) }];
    return [{ ...place, kind: isUser ? 'user' : 'group', name }];
  });
}
