// The items of sudoers' lists as terms.
import type { Command, Member } from '../../../syntax/sudoers/tree';
import { append, remembered } from '../../../util/collections';
import { derived } from '../../../util/derived';
import { hideHashes } from '../../../util/hashes';
import { hasHole } from '../../../util/holes';
import { visible } from '../../../util/wording';
import { accountsOf } from '../../accounts/accounts';
import type { Policy } from '../../policy';
import { aliasKindOf, labelOf, type ListRole } from '../../sudoers/lists';
import {
  keysOfAccount,
  matchesUser,
  memberKey,
  namesWithUid,
  whyUnlisted,
  type Account,
} from '../../sudoers/match/accounts';
import { isLeafWritten } from '../../sudoers/match/branches';
import { matchFlagsOf } from '../../sudoers/match/flags';
import { matchesHostName } from '../../sudoers/match/hosts';
import { isUnseenAlias, leavesOf } from '../../sudoers/match/lists';
import { hasWildcard } from '../../sudoers/wildcard';
import { signatureOf } from '../audiences';
import { commandTerm, matchesNothing } from './command-terms';
import { EVERYTHING, regionOf, type Region, type Term } from './regions';
import { subjectsOf } from '../subjects';

/** What a list matches. Lists that are written alike share one region. */
export function regionOfList(policy: Policy, role: ListRole, items: readonly (Member | Command)[]): Region {
  const compute = (): Region =>
    regionOf(
      items
        .flatMap((item) => leavesOf(policy, aliasKindOf(role), item))
        .flatMap((leaf) =>
          termsOf(policy, role, leaf.item).map((term) => ({
            term: isLeafWritten(leaf) === true ? term : inOneBranch(term),
            negated: leaf.negated,
          })),
        ),
    );
  const { byList, bySignature } = caches(policy);
  return remembered(byList, items, () =>
    role === 'commands'
      ? compute()
      : remembered(bySignature, `${role} ${signatureOf(items as Member[])}`, compute),
  );
}

export function userTerm(policy: Policy, name: string): Term {
  return nameTerm(name, matchFlagsOf(policy).userIgnoresCase === true);
}

export function groupTerm(policy: Policy, name: string): Term {
  return nameTerm(name, matchFlagsOf(policy).groupIgnoresCase === true);
}

/** The users that an item of a runas list names. A group stands for its members, so that joining it shows. */
function userTerms(policy: Policy, item: Pick<Member, 'kind' | 'name'>): Term[] {
  const { kind, name } = item;
  if (kind === 'name' || kind === 'alias') return [userTerm(policy, name)];
  if (whyUnlisted(policy, item) !== undefined) return [opaque(item)];
  if (kind === 'id') {
    const names = namesWithUid(policy, BigInt(name));
    return (names.length > 0 ? names : [`#${name}`]).map((own) => userTerm(policy, own));
  }
  const members = usersByKey(policy).get(memberKey(item)) ?? [];
  return members
    .filter((account) => matchesUser(policy, account, item, undefined) === true)
    .map((account) => userTerm(policy, account.name));
}

export function termsOf(policy: Policy, role: ListRole, item: Member | Command): Term[] {
  if ('args' in item) return matchesNothing(policy, item) ? [] : [commandTerm(policy, item)];
  const { kind, name } = item;
  if (kind === 'all' || (role === 'hosts' && name === '*')) return [EVERYTHING];
  if (isUnseenAlias(policy, item) || hasHole(name)) return [opaque(item)];
  if (role === 'hosts') return [kind === 'name' || kind === 'alias' ? hostTerm(name) : opaque(item)];
  if (role !== 'runas-groups') return userTerms(policy, item);
  if (kind === 'name' || kind === 'alias') return [groupTerm(policy, name)];
  if (kind !== 'id') return [];
  const named = accountsOf(policy).groupsByGid.get(BigInt(name));
  return (
    named?.map((group) => groupTerm(policy, group.name)) ?? [
      policy.group ? groupTerm(policy, `#${name}`) : opaque(item),
    ]
  );
}

function nameTerm(name: string, ignoresCase: boolean): Term {
  return {
    key: `=${ignoresCase ? name.toLowerCase() : name}`,
    label: visible(hideHashes(name)),
    shape: 'name',
  };
}

function inOneBranch({ key, label }: Term): Term {
  return { key: `?branch ${key}`, label: `perhaps ${label}`, shape: 'opaque' };
}

function opaque(item: Pick<Member, 'kind' | 'name'>): Term {
  return { key: `?${item.kind} ${item.name}`, label: visible(labelOf(item)), shape: 'opaque' };
}

export function hostTerm(name: string): Term {
  const isShort = !name.includes('.');
  const base = nameTerm(name, true);
  const hostIn = (other: Term): string | undefined =>
    other.shape === 'name' ? other.key.slice(1) : undefined;
  // A short name stands for that host in every domain.
  const covers = (other: Term): boolean => {
    const host = hostIn(other);
    return host !== undefined && (isShort || host.includes('.')) && matchesHostName(name, host);
  };
  if (!hasWildcard(name)) return { ...base, family: base.key.split('.', 1).join(), covers };
  const avoids = (other: Term): boolean => {
    const host = hostIn(other);
    return host !== undefined && (isShort || host.includes('.'));
  };
  return { ...base, shape: 'pattern', covers, avoids };
}

const caches = derived<Policy, { byList: Map<object, Region>; bySignature: Map<string, Region> }>(() => ({
  byList: new Map(),
  bySignature: new Map(),
}));

const usersByKey = derived((policy: Policy) => {
  const byKey = new Map<string, Account[]>();
  for (const account of subjectsOf(policy))
    if (!account.standsFor) for (const key of keysOfAccount(policy, account)) append(byKey, key, account);
  return byKey;
});
