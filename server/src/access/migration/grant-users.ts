import type { Policy } from '../../policy/policy';
import { Grant } from '../../policy/sudoers/grants';
import { leavesOf } from '../../policy/sudoers/leaves';
import { isUnlisted, memberKey } from '../match/accounts';
import { usersNamedBy } from '../users';

/** The key of `ALL`, and of any item whose users the files cannot list. */
export const ANYONE = 'anyone';

/** For each item of a grant's user list, its own key and then those of the users whom it matches. A `!` takes nobody out. */
export function usersOfGrant(policy: Policy, { clause }: Grant): [string, ...string[]][] {
  return leavesOf(policy, 'User_Alias', clause.users)
    .filter(({ negated }) => !negated)
    .map(({ item }) =>
      item.kind === 'all' || isUnlisted(policy, item)
        ? [ANYONE]
        : [
            memberKey(item),
            ...usersNamedBy(policy, item).map(({ name }) => memberKey({ kind: 'name', name })),
          ],
    );
}
