import { sudoOf } from '../../../facts/sudo-behaviours';
import { accountsOf } from '../../../policy/accounts/accounts';
import { mtreeOccurrences } from '../../../policy/mtree/occurrences';
import type { Policy } from '../../../policy/policy';
import { serviceOccurrences } from '../../../policy/services/occurrences';
import { entriesOf } from '../../../policy/sudoers/entries';
import { forEachItem } from '../../../policy/sudoers/lists';
import type { Entry } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';

/**
 * `asRight` holds the names and `#gid`s that can be handed to people outside the group: in a runas list, on a
 * setgid file or to a service. `asUsers` holds sudoers' `%name`s, which sudo matches in any case, and `#gid`s.
 * With `anyGroup`, a runas list hands out every group that exists, to somebody who could not make one anyway.
 */
export const groupUsesOf = derived((policy: Policy) => {
  const asRight = new Set<string>();
  const asUsers = new Set<string>();
  let anyGroup = false;
  // With an older sudo, a command with no runas list may be run with any group.
  const isLax = !sudoOf(policy).checksRunasGroup;
  for (const { entry } of entriesOf(policy)) {
    if (isLax && entry.kind === 'rule') anyGroup ||= entry.clauses.some(({ runas }) => !runas);
    forEachItem(entry, ({ kind, name }, role) => {
      const mayBeGroups = role === 'runas-groups' || (role === 'runas-users' && entry.kind === 'alias');
      if (kind === 'group') asUsers.add(name.toLowerCase());
      else if (kind === 'group-id') asUsers.add(`#${name}`);
      else if (mayBeGroups && kind === 'all') anyGroup ||= !allowsEverything(entry);
      else if (mayBeGroups && kind === 'name') asRight.add(name);
      else if (mayBeGroups && kind === 'id') asRight.add(`#${name}`);
    });
  }
  const elsewhere = [
    ...policy.mtree.flatMap(mtreeOccurrences),
    ...policy.rcConf.flatMap((file) => serviceOccurrences(policy, file)),
  ];
  for (const { kind, name } of elsewhere) if (kind === 'group') asRight.add(name);
  const primaryGids = new Set([...accountsOf(policy).users.values()].map(({ gid }) => gid));
  return { asRight, asUsers, anyGroup, primaryGids };
});

/** Whether sudoers gives a group's members something, by its name or its gid. */
export function hasSudoRules(policy: Policy, name: string, gid: number | bigint): boolean {
  const { asUsers } = groupUsesOf(policy);
  return asUsers.has(name.toLowerCase()) || asUsers.has(`#${gid}`);
}

/** The stock `(ALL : ALL) ALL`. */
function allowsEverything(entry: Entry): boolean {
  const specs = entry.kind === 'rule' ? entry.privileges.flatMap(({ specs }) => specs) : [];
  const [spec] = specs;
  return (
    specs.length === 1 &&
    spec?.command.kind === 'all' &&
    (spec.runas?.users ?? []).some(({ kind }) => kind === 'all')
  );
}
