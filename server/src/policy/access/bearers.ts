// The users and groups that have a privilege, and the runas lists that name them.
import { append, remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import { accountsOf } from '../accounts/accounts';
import { type Policy } from '../policy';
import { accountNamed } from '../sudoers/match/accounts';
import { settingsNamed } from '../sudoers/written-settings';
import { type Audience, type OrderedGrant } from './audiences';
import { accountMeets, gidMeets, type Need } from './needs';
import { regionCovers, regionOfTerm, type Region, type Term } from './permissions/regions';
import { boxesOf, keyOfBoxes, type Box } from './permissions/runas-boxes';
import { subjectsOf } from './subjects';
import { groupTerm, userTerm } from './permissions/terms';

/** A user or group that has all that a privilege needs. */
interface Bearer {
  readonly kind: 'users' | 'groups';
  readonly name: string;
  readonly term: Term;
}

export interface Reached extends Bearer {
  readonly blanket: boolean;
}

/** An answer shows a few routes, and a list of many users is tried for a few of them. */
export const MOST = 4;

export interface Bearers {
  readonly all: readonly Bearer[];
  /** By the key of their terms. */
  readonly users: ReadonlyMap<string, Bearer>;
  readonly groups: ReadonlyMap<string, Bearer>;
  /** Whether a rule with no runas list may run as one of them. */
  readonly mayBeDefault: boolean;
  readonly reached: Map<string, Reached[]>;
  readonly promising: Map<Audience, SameRunas[]>;
}

export function bearersOf(policy: Policy, needs: readonly Need[]): Bearers {
  return remembered(bearersByNeeds(policy), needs, () => {
    const accounts = new Set([accountNamed(policy, 'root'), ...subjectsOf(policy)]);
    const users = [...accounts]
      .filter((account) => needs.every((need) => accountMeets(policy, account, need)))
      .map(({ name }): Bearer => ({ kind: 'users', name, term: userTerm(policy, name) }));
    const groups = [...accountsOf(policy).groupsByName]
      .filter(([, [first]]) => first && needs.every((need) => gidMeets(need, first.gid)))
      .map(([name]): Bearer => ({ kind: 'groups', name, term: groupTerm(policy, name) }));
    const byKey = (bearers: Bearer[]): Map<string, Bearer> =>
      new Map(bearers.map((bearer) => [bearer.term.key, bearer]));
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

export function reachedIn(region: Region, bearers: Bearers, kind: Bearer['kind']): Reached[] {
  return remembered(bearers.reached, `${kind} ${region.key}`, () => {
    const named = region.pieces.flatMap(({ term }) => bearers[kind].get(term.key) ?? []);
    const reached = named.slice(0, MOST).map((bearer) => ({ ...bearer, blanket: false }));
    const any = region.pieces.find(({ term }) => term.shape === 'all');
    for (const bearer of any && named.length === 0 ? bearers[kind].values() : []) {
      if (regionCovers(region, regionOfTerm(bearer.term))) reached.push({ ...bearer, blanket: true });
      if (reached.length === MOST) break;
    }
    return reached;
  });
}

interface SameRunas {
  readonly boxes: readonly Box[];
  readonly grants: readonly OrderedGrant[];
}

/** The runas lists of an audience that may lead to a bearer. Its users then share the search. */
export function promising(policy: Policy, audience: Audience, bearers: Bearers): SameRunas[] {
  const leads = ({ users, groups }: Box): boolean =>
    (users === 'default'
      ? bearers.mayBeDefault
      : users !== 'self' && reachedIn(users, bearers, 'users').length > 0) ||
    reachedIn(groups, bearers, 'groups').length > 0;
  return remembered(bearers.promising, audience, () =>
    byRunas(policy, audience).filter(({ boxes }) => boxes.some(leads)),
  );
}

function byRunas(policy: Policy, audience: Audience): SameRunas[] {
  return remembered(runasByAudience(policy), audience, () => {
    const lists = new Map<string, OrderedGrant[]>();
    for (const ordered of audience.grants)
      append(lists, keyOfBoxes(boxesOf(policy, ordered.grant.runas)), ordered);
    return [...lists.values()].map((grants) => ({ boxes: boxesOf(policy, grants[0]?.grant.runas), grants }));
  });
}

const bearersByNeeds = derived<Policy, Map<readonly Need[], Bearers>>(() => new Map());
const runasByAudience = derived<Policy, Map<Audience, SameRunas[]>>(() => new Map());
