import { accountsOf } from '../../policy/accounts/accounts';
import { mtreeOccurrences } from '../../policy/mtree/occurrences';
import type { Policy } from '../../policy/policy';
import { serviceOccurrences } from '../../policy/services/occurrences';
import { entriesOf } from '../../policy/sudoers/entries';
import { forEachList } from '../../policy/sudoers/lists';
import { derived } from '../../util/derived';

/**
 * `asRight` holds the names and `#gid`s that can be handed to people outside the group: in a runas list, on a
 * setgid file or to a service. `asUsers` holds sudoers' `%name`s, which sudo matches in any case, and `#gid`s.
 */
export const groupUsesOf = derived((policy: Policy) => {
  const asRight = new Set<string>();
  const asUsers = new Set<string>();
  for (const { entry } of entriesOf(policy)) {
    forEachList(entry, (items, role) => {
      const mayBeGroups = role === 'runas-groups' || (role === 'runas-users' && entry.kind === 'alias');
      for (const { kind, name } of items) {
        if (kind === 'group') asUsers.add(name.toLowerCase());
        else if (kind === 'group-id') asUsers.add(`#${name}`);
        else if (mayBeGroups && kind === 'name') asRight.add(name);
        else if (mayBeGroups && kind === 'id') asRight.add(`#${name}`);
      }
    });
  }
  const elsewhere = [
    ...policy.mtree.flatMap(mtreeOccurrences),
    ...policy.rcConf.flatMap((file) => serviceOccurrences(policy, file)),
  ];
  for (const { kind, name } of elsewhere) if (kind === 'group') asRight.add(name);
  const primaryGids = new Set([...accountsOf(policy).users.values()].map(({ gid }) => gid));
  return { asRight, asUsers, primaryGids };
});
