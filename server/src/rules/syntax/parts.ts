import type { Command, Entry, Member } from '../../syntax/sudoers/tree';

/** Every list of members or commands that an entry writes. */
export function listsOf(entry: Entry): (readonly (Member | Command)[])[] {
  if (entry.kind === 'defaults') return [entry.binding];
  if (entry.kind === 'alias') return entry.definitions.map(({ items }) => items);
  if (entry.kind !== 'rule') return [];
  const lists: (readonly (Member | Command)[])[] = [entry.users];
  for (const { hosts, specs } of entry.privileges) {
    lists.push(hosts);
    for (const { runas, command } of specs) {
      if (runas) lists.push(runas.users, runas.groups);
      lists.push([command]);
    }
  }
  return lists;
}
