import type { Member } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import { hasHole, revealHoles } from '../../util/holes';
import { accountsOf } from '../accounts/accounts';
import { listingsOf } from '../accounts/memberships';
import type { Policy } from '../policy';
import { expand } from '../sudoers/aliases';
import { entriesOfKind, hasUnseenSudoers } from '../sudoers/entries';
import { labelOf } from '../sudoers/lists';
import { accountNamed, hasGroup, memberKey, whyUnlisted, type Account } from '../sudoers/match/accounts';
import { isUnseenAlias } from '../sudoers/match/lists';
import { audiencesOf } from './audiences';
import { readingOf } from './reading';

/**
 * Everyone that a policy speaks of: the users of passwd, of the group file and of sudoers, by name, and then a
 * stand-in for each item of sudoers whose users the files cannot name.
 */
export const subjectsOf = derived((policy: Policy): readonly Account[] => {
  const names = new Set([...accountsOf(policy).users.keys(), ...listingsOf(policy).keys()]);
  names.delete('');
  const folded = new Set([...names].map((name) => name.toLowerCase()));
  const standIns = new Map<string, Account>();
  const bound = entriesOfKind(policy, 'defaults').flatMap(({ entry }) =>
    entry.bindingKind === 'User_Alias'
      ? [{ leaves: expand(policy, 'User_Alias', entry.binding as Member[]) }]
      : [],
  );
  for (const { leaves } of [...audiencesOf(policy).all, ...bound]) {
    for (const { item } of leaves) {
      if (needsStandIn(policy, item)) standIns.set(memberKey(item), standInFor(item));
      else if (item.kind === 'id') names.add(accountNamed(policy, `#${item.name}`).name);
      else if (item.kind === 'name' && !folded.has(item.name.toLowerCase())) names.add(item.name);
    }
  }
  if (hasUnseenSudoers(policy) && readingOf(policy).unseen.length > 0)
    standIns.set(memberKey(ANYONE), standInFor(ANYONE));
  const byName = (a: Account, b: Account): number => (a.name < b.name ? -1 : 1);
  return [
    ...[...names].map((name) => accountNamed(policy, name)).sort(byName),
    ...[...standIns.values()].sort(byName),
  ];
});

const ANYONE: Member = {
  kind: 'all',
  name: 'ALL',
  negated: false,
  start: 0,
  end: 0,
  nameStart: 0,
  nameEnd: 0,
};

/** Whether, by these files, nobody is in a group, although a directory service or a primary group could supply members. */
export function isEmptyGroup(policy: Policy, item: Pick<Member, 'kind' | 'name'>): boolean {
  if (item.kind !== 'group' || whyUnlisted(policy, item) !== undefined) return false;
  const lines = accountsOf(policy).groupsByName.get(item.name);
  const isEmpty = policy.passwd.length === 0 && lines?.every(({ members }) => members.length === 0) === true;
  return isEmpty || !hasGroup(policy, item.name);
}

function needsStandIn(policy: Policy, item: Member): boolean {
  if (item.kind === 'all' || isUnseenAlias(policy, item)) return true;
  return whyUnlisted(policy, item) !== undefined || isEmptyGroup(policy, item);
}

function standInFor(item: Member): Account {
  return { name: labelOf(item), uid: undefined, memberships: [], standsFor: item };
}

/** Whether any file names a user. */
export function isKnownUser(policy: Policy, name: string): boolean {
  return (
    name === 'root' ||
    accountsOf(policy).userNames.has(name) ||
    audiencesOf(policy).byKey.has(memberKey({ kind: 'name', name })) ||
    audiencesOf(policy).open.some(({ leaves }) =>
      leaves.some(({ item }) => hasHole(item.name) && revealHoles(labelOf(item)) === name),
    )
  );
}

/** The same as `isEmptyGroup`, for a stand-in's name. */
export function isForEmptyGroup(policy: Policy, name: string): boolean {
  return /^%[^:#]/.test(name) && isEmptyGroup(policy, { kind: 'group', name: name.slice(1) });
}
