// Finds a user's grants by their commands, so that a question about a few commands need not read them all.
import type { Policy } from '../../policy/policy';
import { concatenated, remembered, unique } from '../../util/collections';
import { derived } from '../../util/derived';
import { ListsOfUser, userListsOf, type MatchedGrant, type OrderedGrant, type UserList } from '../user-lists';
import type { CommandTerm } from './command-terms';
import { marksOfCommand, NearIndex } from './near-index';
import { commandTermsOf } from './permissions';

/** The grants that match a user, or may, and whose commands may overlap any of some terms. */
export function grantsNear(
  policy: Policy,
  lists: ListsOfUser,
  terms: readonly CommandTerm[],
): MatchedGrant[] {
  const own = [...lists.naming.keys()]
    .filter(({ unlisted }) => unlisted.length === 0)
    .flatMap((list) =>
      list.grants.length <= terms.length
        ? list.grants.map((ordered) => ({ list, ordered }))
        : near(policy, list, terms),
    );
  return [...openGrantsNear(policy, lists, terms), ...matched(lists, own)];
}

/** The same among the lists that may hold anyone. They may be any user's, so all users share one index of them. */
export function openGrantsNear(
  policy: Policy,
  lists: ListsOfUser,
  terms: readonly CommandTerm[],
): MatchedGrant[] {
  return matched(lists, near(policy, userListsOf(policy).open, terms));
}

function near(
  policy: Policy,
  among: readonly UserList[] | UserList,
  terms: readonly CommandTerm[],
): Listed[] {
  const index = remembered(indexes(policy), among, () => indexOf(policy, [among].flat()));
  return unique(concatenated(terms.map((term) => index.near(marksOfCommand(term)))));
}

function matched(lists: ListsOfUser, found: readonly Listed[]): MatchedGrant[] {
  const grants: MatchedGrant[] = [];
  for (const { list, ordered } of found) {
    const userMatch = lists.matchOf(list);
    if (userMatch) grants.push({ grant: ordered.grant, order: ordered.order, userMatch });
  }
  return grants;
}

interface Listed {
  readonly list: UserList;
  readonly ordered: OrderedGrant;
}

function indexOf(policy: Policy, lists: readonly UserList[]): NearIndex<Listed> {
  const index = new NearIndex<Listed>();
  for (const list of lists) {
    for (const ordered of list.grants) {
      const listed = { list, ordered };
      for (const term of commandTermsOf(policy, ordered.grant)) index.add(marksOfCommand(term), listed);
    }
  }
  return index;
}

const indexes = derived<Policy, Map<object, NearIndex<Listed>>>(() => new Map());
