// A key stands for one item of a list. An item covers another if it matches all that the other matches.
import type { Command, Member } from '../../../syntax/sudoers/tree';
import { accountsOf } from '../../accounts/accounts';
import { groupsOfUser } from '../../accounts/memberships';
import type { Policy } from '../../policy';
import type { KeyTable } from './key-table';
import { hasWildcard, matchesWildcard } from '../wildcard';

export function keyOf(item: Member | Command): string {
  const key = `${item.kind} ${item.name}`;
  if (!('args' in item) || (!item.args && item.digests.length === 0)) return key;
  const digests = item.digests.map(({ algorithm, value }) => `\n\n${algorithm}:${value}`).join('');
  return `${key}${item.args ? `\n${item.args.text}` : ''}${digests}`;
}

/** The keys, other than its name, by which a list can match a user: the uid, and each group that login gives. */
export function accountKeysOf<Key>(policy: Policy, keys: KeyTable<Key>, name: string): (Key | undefined)[] {
  const user = keys.hasKind('id') ? accountsOf(policy).users.get(name) : undefined;
  const found = user ? [keys.find('id', `${user.uid}`)] : [];
  if (!keys.hasKind('group') && !keys.hasKind('group-id')) return found;
  for (const { gid, group } of groupsOfUser(policy, name).kept) {
    if (keys.hasKind('group-id')) found.push(keys.find('group-id', `${gid}`));
    if (group) found.push(keys.find('group', group.name));
  }
  return found;
}

/** The keys of the plain commands that cover this one: itself with any arguments, and its directory. */
export function widerKeysOf<Key>(keys: KeyTable<Key>, { kind, name }: Command): (Key | undefined)[] {
  if (kind !== 'path') return kind === 'sudoedit' || kind === 'regex' ? [keys.find(kind, name)] : [];
  const directory = keys.hasKind('directory')
    ? keys.find('directory', name.slice(0, name.lastIndexOf('/') + 1))
    : undefined;
  return [keys.find(kind, name), keys.find(kind, name, '*'), directory];
}

const WILDCARD = /[*?[]/;

/** For a command that may stand for many programs: what all their paths start with. */
export function openingOf({ kind, name }: Command): string | undefined {
  if (kind === 'all') return '';
  if (WILDCARD.test(name)) return name.slice(0, name.search(/[*?[\\]/));
  return kind === 'directory' ? name : undefined;
}

/** A rough key. A command with no opening covers another only if its mark is the other's mark or name. */
export function markOf({ name, args }: Command): string {
  return args && !WILDCARD.test(args.text) ? `${name} ${args.text}` : name;
}

export function isPattern({ kind, name, args }: Command): boolean {
  if (kind !== 'path' && kind !== 'sudoedit') return false;
  return args?.text.startsWith('^') ? false : hasWildcard(name) || hasWildcard(args?.text ?? '');
}

/** Whether a command with wildcards covers one that has none. */
export function patternCovers(pattern: Command, command: Command): boolean {
  if (pattern.kind !== command.kind || /[*?[\\]/.test(command.name) || command.name.includes('/.'))
    return false;
  if (!matchesWildcard(pattern.name, command.name, { path: true })) return false;
  if (!pattern.args) return true;
  const args = command.args?.text;
  if (args === undefined || args === '""' || /^\^|[*?[\\]/.test(args)) return false;
  return matchesWildcard(pattern.args.text, args, { path: command.kind === 'sudoedit' });
}
