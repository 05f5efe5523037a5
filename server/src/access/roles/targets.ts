// The users and groups that have a privilege, and the runas lists that name them.
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { settingsNamed } from '../../policy/sudoers/written-settings';
import { NONE } from '../../syntax/sudoers/items';
import { groupBy, remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import { accountNamed } from '../match/accounts';
import { regionCovers, regionOfTerm, type Region, type Term } from '../sets/regions';
import { boxesOf, keyOfBoxes, type Box } from '../sets/runas-boxes';
import { groupTerm, userTerm } from '../sets/terms';
import type { OrderedGrant, UserList } from '../user-lists';
import { everyoneIn } from '../users';
import { accountMeets, gidMeets, type Need } from './needs';

/** A user or group that has all that a privilege needs. */
interface Target {
  readonly kind: 'users' | 'groups';
  readonly name: string;
  readonly term: Term;
}

export interface Reached extends Target {
  readonly blanket: boolean;
}

/** An answer shows a few routes, and a list of many users is tried for a few of them. */
export const MOST = 4;

export interface Targets {
  readonly all: readonly Target[];
  /** By the key of their terms. */
  readonly users: ReadonlyMap<string, Target>;
  readonly groups: ReadonlyMap<string, Target>;
  /** Whether a rule with no runas list may run as one of them. */
  readonly mayBeDefault: boolean;
  readonly reached: Map<string, Reached[]>;
  readonly promising: Map<UserList, readonly SameRunas[]>;
}

export function targetsOf(policy: Policy, needs: readonly Need[]): Targets {
  return remembered(targetsByNeeds(policy), needs, () => {
    const accounts = new Set([accountNamed(policy, 'root'), ...everyoneIn(policy)]);
    const users = [...accounts]
      .filter((account) => needs.every((need) => accountMeets(account, need)))
      .map(({ name }): Target => ({ kind: 'users', name, term: userTerm(policy, name) }));
    const groups = [...accountsOf(policy).groupsByName]
      .filter(([, [first]]) => first && needs.every((need) => gidMeets(need, first.gid)))
      .map(([name]): Target => ({ kind: 'groups', name, term: groupTerm(policy, name) }));
    const byKey = (targets: Target[]): Map<string, Target> =>
      new Map(targets.map((target) => [target.term.key, target]));
    return {
      all: [...users, ...groups],
      users: byKey(users),
      groups: byKey(groups),
      mayBeDefault:
        users.some(({ name }) => name === 'root') || settingsNamed(policy, 'runas_default').length > 0,
      reached: new Map(),
      promising: new Map(),
    };
  });
}

export function reachedIn(region: Region, targets: Targets, kind: Target['kind']): Reached[] {
  return remembered(targets.reached, `${kind} ${region.key}`, () => {
    const named = region.pieces.flatMap(({ term }) => targets[kind].get(term.key) ?? []);
    const reached = named.slice(0, MOST).map((target) => ({ ...target, blanket: false }));
    const any = region.pieces.find(({ term }) => term.shape === 'all');
    for (const target of any && named.length === 0 ? targets[kind].values() : []) {
      if (regionCovers(region, regionOfTerm(target.term))) reached.push({ ...target, blanket: true });
      if (reached.length === MOST) break;
    }
    return reached;
  });
}

interface SameRunas {
  readonly boxes: readonly Box[];
  readonly grants: readonly OrderedGrant[];
}

/** The runas lists among the grants of some users that may lead to a target. Those users then share the search. */
export function promising(policy: Policy, list: UserList, targets: Targets): readonly SameRunas[] {
  return remembered(targets.promising, list, () => {
    const boxesFor = ({ grant }: OrderedGrant): readonly Box[] => boxesOf(policy, grant.clause.runas);
    const grants = list.grants.filter((ordered) => mayLeadTo(targets, boxesFor(ordered)));
    if (grants.length === 0) return NONE;
    const alike = groupBy(grants, (ordered) => keyOfBoxes(boxesFor(ordered)));
    return [...alike.values()].map((same) => ({ boxes: boxesFor(same[0] as OrderedGrant), grants: same }));
  });
}

export function mayLeadTo(targets: Targets, boxes: readonly Box[]): boolean {
  const leads = ({ users, groups }: Box): boolean =>
    (users === 'default'
      ? targets.mayBeDefault
      : users !== 'self' && reachedIn(users, targets, 'users').length > 0) ||
    reachedIn(groups, targets, 'groups').length > 0;
  return targets.all.length > 0 && boxes.some(leads);
}

const targetsByNeeds = derived<Policy, Map<readonly Need[], Targets>>(() => new Map());
