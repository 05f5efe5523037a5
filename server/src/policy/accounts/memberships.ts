import { append } from '../../util/collections';
import { placeIn, type Place, type Policy } from '../policy';
import { accountsOf, fromAccounts } from './accounts';
import { limitsOf } from './limits';
import type { Group } from './line-kinds';

export interface Membership {
  readonly gid: bigint;
  /** The line that lists the user, or the first with a primary gid. A primary gid may have no group. */
  readonly group: Group | undefined;
  readonly primary: boolean;
  /** The member's name in the group file, or the gid in passwd. */
  readonly place: Place;
}

export interface LoginGroups {
  /** The primary group, then the others in file order. A gid is listed once. */
  readonly kept: readonly Membership[];
  /** Those that come after the platform's limit. */
  readonly dropped: readonly Membership[];
  /** False for a user with no passwd line. The unknown primary group still takes one place. */
  readonly primaryKnown: boolean;
}

/** The groups that login gives a user. */
export function groupsOfUser(policy: Policy, name: string): LoginGroups {
  const { users, groupsByGid } = accountsOf(policy);
  const user = users.get(name);
  const byGid = new Map<bigint, Membership>();
  if (user) {
    const { gid, gidPlace } = user;
    byGid.set(gid, { gid, group: groupsByGid.get(gid)?.[0], primary: true, place: gidPlace });
  }
  for (const membership of listingsOf(policy).get(name) ?? [])
    if (!byGid.has(membership.gid)) byGid.set(membership.gid, membership);

  const all = [...byGid.values()];
  // Even with no passwd file, root's primary group is gid 0.
  const primaryListed = user !== undefined || (name === 'root' && byGid.has(0n));
  const room = Math.max(0, limitsOf(policy).groupsPerUser - (primaryListed ? 0 : 1));
  return { kept: all.slice(0, room), dropped: all.slice(room), primaryKnown: user !== undefined };
}

/** Whether login would keep `more` groups besides those that a user has. */
export function hasRoomFor(policy: Policy, { kept, primaryKnown }: LoginGroups, more: number): boolean {
  return kept.length + more + (primaryKnown ? 0 : 1) <= limitsOf(policy).groupsPerUser;
}

/** For each name that libc finds in a member list, every place that lists it, in file order. */
export const listingsOf = fromAccounts(({ groups }): ReadonlyMap<string, readonly Membership[]> => {
  const listings = new Map<string, Membership[]>();
  for (const group of groups)
    for (const member of group.members)
      append(listings, member.text, {
        gid: group.gid,
        group,
        primary: false,
        place: placeIn(group.line, member),
      });
  return listings;
});

/** How many places `listingsOf` has for each name, at a fraction of its cost. */
export const listingCountsOf = fromAccounts(({ groups }): ReadonlyMap<string, number> => {
  const counts = new Map<string, number>();
  for (const { members } of groups)
    for (const { text } of members) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
});
