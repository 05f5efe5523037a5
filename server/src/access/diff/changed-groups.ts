// Groups that users join or leave. Even one that no rule names counts: `sudo -g` takes any group of the user to run as.
import type { Membership } from '../../policy/accounts/memberships';
import type { Policy } from '../../policy/policy';
import { leavesOf } from '../../policy/sudoers/leaves';
import { settingsNamed } from '../../policy/sudoers/written-settings';
import { derived } from '../../util/derived';
import { keysOfAccount, memberKey, type Account } from '../match/accounts';
import { readingOf } from '../reading';

/** The memberships of one account that the same user lacks in the other policy. */
export function ownMemberships(mine: Account, theirs: Account): Membership[] {
  const known = new Set(theirs.memberships.map(nameOfMembership));
  return mine.memberships.filter((membership) => !known.has(nameOfMembership(membership)));
}

export function nameOfMembership({ group, gid }: Membership): string {
  return group?.name ?? `#${gid}`;
}

/** Whether a rule runs commands as this user in particular, and not just as anyone. */
export function isRunasTarget(policy: Policy, account: Account): boolean {
  const targets = runasUsersOf(policy);
  return [...keysOfAccount(policy, account)].some((key) => targets.has(key));
}

const runasUsersOf = derived((policy: Policy): ReadonlySet<string> => {
  const targets = new Set<string>();
  const lists = new Set(readingOf(policy).grants.map(({ clause }) => clause.runas));
  if (lists.has(undefined)) {
    const written = settingsNamed(policy, 'runas_default').flatMap(
      ({ setting }) => setting.value?.text ?? [],
    );
    for (const name of ['root', ...written])
      targets.add(
        /^#\d+$/.test(name)
          ? memberKey({ kind: 'id', name: name.slice(1) })
          : memberKey({ kind: 'name', name }),
      );
  }
  const items = [...lists].flatMap((runas) => runas?.users ?? []);
  for (const leaves of new Set(items.map((item) => leavesOf(policy, 'Runas_Alias', [item]))))
    for (const { item, negated } of leaves) if (!negated && item.kind !== 'all') targets.add(memberKey(item));
  return targets;
});
