import { append } from '../../util/collections';
import { derived } from '../../util/derived';
import { subjectsOf } from '../access/subjects';
import type { Policy } from '../policy';
import type { Grant } from '../sudoers/grants';
import { keysOfAccount, memberKey, whyUnlisted } from '../sudoers/match/accounts';
import { isUnseenAlias, leavesOf } from '../sudoers/match/lists';

/** The key of `ALL`, and of any item whose users the files cannot list. */
export const ANYONE = 'anyone';

/** For each item of a grant's user list, its own key and then those of the users whom it matches. A `!` takes nobody out. */
export function usersOfGrant(policy: Policy, { rule }: Grant): [string, ...string[]][] {
  return rule.users
    .flatMap((user) => leavesOf(policy, 'User_Alias', user))
    .filter(({ negated }) => !negated)
    .map(({ item }) => {
      const isOpen = item.kind === 'all' || isUnseenAlias(policy, item) || whyUnlisted(policy, item);
      return isOpen ? [ANYONE] : [memberKey(item), ...(usersByKey(policy).get(memberKey(item)) ?? [])];
    });
}

const usersByKey = derived((policy: Policy): ReadonlyMap<string, readonly string[]> => {
  const users = new Map<string, string[]>();
  for (const account of subjectsOf(policy).filter(({ standsFor }) => !standsFor))
    for (const key of keysOfAccount(policy, account))
      append(users, key, memberKey({ kind: 'name', name: account.name }));
  return users;
});
