// Finds the grants of a user without reading those of everybody else.
import type { Member } from '../../syntax/sudoers/tree';
import { append, remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import type { Policy, SudoersFile } from '../policy';
import type { Leaf } from '../sudoers/aliases';
import type { Grant } from '../sudoers/grants';
import { keysOfAccount, matchesUser, memberKey, whyUnlisted, type Account } from '../sudoers/match/accounts';
import { isUnseenAlias, leavesOf, matchLeaves } from '../sudoers/match/lists';
import type { Truth } from '../sudoers/match/truth';
import { readingOf } from './reading';

/** The users that some rules share: one item of their user lists or, where a `!` ties items together, a whole list. */
export interface Audience {
  /** Its items as written. */
  readonly signature: string;
  readonly file: SudoersFile;
  readonly leaves: readonly Leaf<Member>[];
  /** In sudo's order. */
  readonly grants: readonly OrderedGrant[];
}

export interface OrderedGrant {
  readonly grant: Grant;
  /** Its index among the grants that sudo reads. */
  readonly order: number;
}

/** That a user is in an audience, or may be. */
export interface Attendance {
  readonly audience: Audience;
  readonly matches: Truth;
  readonly leaf: Leaf;
}

interface Audiences {
  readonly all: readonly Audience[];
  /** Those with an item whose users the files cannot list, such as a netgroup. */
  readonly open: readonly Audience[];
  /** For the key of each item, where it stands in each audience. */
  readonly byKey: ReadonlyMap<string, ReadonlyMap<Audience, readonly number[]>>;
}

const OPEN = '';

export const audiencesOf = derived((policy: Policy): Audiences => {
  const bySignature = new Map<string, Audience & { grants: OrderedGrant[] }>();
  const isPlain = derived((leaves: readonly Leaf[]) => leaves.every(({ negated }) => !negated));
  let current: OrderedGrant[][] = [];
  const { grants } = readingOf(policy);
  for (const [order, grant] of grants.entries()) {
    const { file, rule } = grant;
    if (rule !== grants[order - 1]?.rule) {
      const leaves = (item: Member): readonly Leaf<Member>[] => leavesOf(policy, 'User_Alias', item);
      const splits = rule.users.length > 1 && rule.users.every((item) => isPlain(leaves(item)));
      const lists = splits ? rule.users.map((item) => [item]) : [rule.users];
      const audiences = lists.map((items) => {
        const signature = signatureOf(items);
        return remembered(bySignature, signature, () => ({
          signature,
          file,
          leaves: items.flatMap(leaves),
          grants: [],
        }));
      });
      current = [...new Set(audiences)].map((audience) => audience.grants);
    }
    const ordered = { grant, order };
    for (const list of current) list.push(ordered);
  }

  const all = [...bySignature.values()];
  const byKey = new Map<string, Map<Audience, number[]>>();
  for (const audience of all) {
    for (const [position, { item }] of audience.leaves.entries()) {
      const add = (key: string): void =>
        append(
          remembered(byKey, key, () => new Map<Audience, number[]>()),
          audience,
          position,
        );
      add(memberKey(item));
      if (isUnseenAlias(policy, item) || whyUnlisted(policy, item) !== undefined) add(OPEN);
    }
  }
  return { all, open: [...(byKey.get(OPEN)?.keys() ?? [])], byKey };
});

/** The audiences that name a user, a group of theirs or everyone, and those of `open` that may hold them. */
export function attendancesOf(
  policy: Policy,
  account: Account,
  open: readonly Audience[] = [],
): Attendance[] {
  const { byKey } = audiencesOf(policy);
  const positions = new Map<Audience, readonly number[]>(open.map((audience) => [audience, []]));
  for (const key of keysOfAccount(policy, account))
    for (const [audience, found] of byKey.get(key) ?? [])
      positions.set(audience, [...(positions.get(audience) ?? []), ...found]);

  const attendances: Attendance[] = [];
  for (const [audience, found] of positions) {
    const leaves = [...new Set([...found, ...(byKey.get(OPEN)?.get(audience) ?? [])])]
      .sort((a, b) => a - b)
      .map((position) => audience.leaves[position] as Leaf<Member>);
    const { allows, leaf } = matchLeaves(policy, audience.file, leaves, (item, place) =>
      matchesUser(policy, account, item, place),
    );
    if (allows !== false && leaf) attendances.push({ audience, matches: allows, leaf });
  }
  return attendances;
}

export function signatureOf(items: readonly Member[]): string {
  return items.map(({ negated, kind, name }) => `${negated ? '!' : ''}${kind} ${name}`).join('\0');
}
