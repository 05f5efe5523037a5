// Finds a user's grants by their commands, so that a question about a few commands need not read them all.
import type { Policy } from '../../policy/policy';
import { remembered, unique } from '../../util/collections';
import { derived } from '../../util/derived';
import { ListsOfUser, userListsOf, type MatchedGrant, type OrderedGrant, type UserList } from '../user-lists';
import type { CommandTerm } from './command-terms';
import { marksOfCommand, NearIndex } from './near-index';
import { commandTermsOf } from './permissions';

/**
 * The grants that match a user, or may, and whose commands may overlap any of some terms. Where the files cannot say
 * who is in a group, every such group's grants may be anyone's, so those have one index for all users.
 */
export function grantsNear(
  policy: Policy,
  lists: ListsOfUser,
  terms: readonly CommandTerm[],
): MatchedGrant[] {
  const near = (among: readonly UserList[] | UserList): Listed[] => {
    const index = remembered(indexes(policy), among, () => indexOf(policy, [among].flat()));
    return unique(terms.flatMap((term) => index.near(marksOfCommand(term))));
  };
  const { open } = userListsOf(policy);
  const found = open.length > 0 ? near(open) : [];
  for (const list of lists.naming.keys()) {
    if (list.unlisted.length > 0) continue;
    const own =
      list.grants.length <= terms.length ? list.grants.map((ordered) => ({ list, ordered })) : near(list);
    for (const listed of own) found.push(listed);
  }
  return found.flatMap(({ list, ordered }): MatchedGrant[] => {
    const match = lists.matchOf(list);
    return match ? [[ordered, match]] : [];
  });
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
