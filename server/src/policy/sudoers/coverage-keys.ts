// A key stands for one item of a list. An item covers another if it matches all that the other matches.
import type { Command, Member } from '../../syntax/sudoers/tree';
import { accountsOf } from '../accounts/accounts';
import { groupsOfUser } from '../accounts/memberships';
import type { Policy } from '../policy';
import { hasWildcard, matchesWildcard } from './wildcard';

export const ALL_KEY = 'all ALL';

export function keyOf(item: Member | Command): string {
  const key = `${item.kind} ${item.name}`;
  if (!('args' in item) || (!item.args && item.digests.length === 0)) return key;
  const digests = item.digests.map(({ algorithm, value }) => `\n\n${algorithm}:${value}`).join('');
  return `${key}${item.args ? `\n${item.args.text}` : ''}${digests}`;
}

/** The keys, other than its name, by which a list can match a user: the uid, and each group that login gives. */
export function accountKeysOf(policy: Policy, name: string): string[] {
  const user = accountsOf(policy).users.get(name);
  const keys = user ? [`id ${user.uid}`] : [];
  for (const { gid, group } of groupsOfUser(policy, name).kept) {
    keys.push(`group-id ${gid}`);
    if (group) keys.push(`group ${group.name}`);
  }
  return keys;
}

/** The keys of the plain commands that cover this one: itself with any arguments, and its directory. */
export function widerKeysOf({ kind, name }: Command): string[] {
  if (kind !== 'path' && kind !== 'sudoedit' && kind !== 'regex') return [];
  const keys = [`${kind} ${name}`];
  if (kind === 'path') keys.push(`path ${name}\n*`, `directory ${name.slice(0, name.lastIndexOf('/') + 1)}`);
  return keys;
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
