import { comesWith } from '../../policy/fragments';
import type { Policy } from '../../policy/policy';
import { aliasesOf } from '../../policy/sudoers/aliases';
import type { Grant } from '../../policy/sudoers/grants';
import { leavesOf } from '../../policy/sudoers/leaves';
import { keyOf } from '../../policy/sudoers/lists';
import type { CommandItem, MemberItem, Option, Tag } from '../../syntax/sudoers/tree';
import { remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import { termCovers, type Region, type Term } from '../sets/regions';
import { lastingRegionOf, lastingTermOf, listCovers } from '../sets/terms';
import { LaterGrants, type Cover } from './later-grants';
import { lostEffects } from './lost-effects';
import { membersOf, rivalsOf, suspectsOf } from './suspects';

/** A grant that does not do what it says, because a later one decides the same requests otherwise. */
export interface Override extends Loss {
  readonly loser: Grant;
  /** Those for whom it is lost. Empty if it is lost for everyone that it names. */
  readonly users: readonly MemberItem[];
  /** A user of the loser whom the winner matches as a member of this group. */
  readonly membership: { readonly user: string; readonly group: MemberItem } | undefined;
}

interface Loss {
  readonly winner: Grant;
  /** The winner allows what the loser denies, denies what it allows, or allows it with other tags or options. */
  readonly kind: 'denial' | 'grant' | 'effects';
  readonly effects: readonly (Tag | Option)[];
  /** The winner is about more commands than this one, and has no word on the tags that it takes away. */
  readonly incidental: boolean;
  /** The loser still decides requests with `sudo -g`. */
  readonly keepsGroups: boolean;
}

/** How many users of one grant are looked at one by one. */
const MOST_USERS = 20;

/** In sudo's order. A later grant that is narrower is an exception made on purpose, and overrides nothing. */
export const overridesOf = derived((policy: Policy) => overridesAmong(policy, suspectsOf(policy)));

/** The same for some of `suspectsOf(policy)`, which is less work. */
export function overridesAmong(policy: Policy, suspects: readonly Grant[]): readonly Override[] {
  if (suspects.length === 0) return [];
  const finder = new OverrideFinder(policy, new LaterGrants(policy, rivalsOf(policy, suspects)));
  return suspects
    .flatMap((loser) => finder.overrideOf(loser) ?? [])
    .filter(({ winner, loser }) => comesWith(winner.file, winner.rule.start, loser.file, loser.rule.start));
}

interface Candidate {
  readonly user: MemberItem;
  /** The list has the user only through a group. */
  readonly implied: boolean;
}

class OverrideFinder {
  private readonly candidates = new Map<Region, readonly Candidate[]>();
  private readonly members = new Map<string, readonly MemberItem[]>();

  constructor(
    private readonly policy: Policy,
    private readonly later: LaterGrants,
  ) {}

  overrideOf(loser: Grant): Override | undefined {
    if (!this.later.has(loser)) return undefined;
    const { users } = loser.clause;
    const leaves = leavesOf(this.policy, 'User_Alias', users);
    const only = leaves.length === 1 ? leaves[0]?.item : undefined;
    const whole = this.lossOf(loser, users, only);
    if (whole) return { ...whole, loser, users: [], membership: this.membershipOf(whole, only) };
    if (only && only.kind !== 'group') return undefined;

    const lost = this.candidatesOf(users).flatMap((candidate) => {
      const loss = this.lossOf(loser, [candidate.user], candidate.user);
      return loss ? { ...candidate, loss } : [];
    });
    const everyone = lost.filter(({ implied }) => !implied).length === leaves.length;
    const mistaken = lost.filter(({ user, implied, loss }) => {
      if (everyone) return !implied;
      if (loss.incidental && loss.effects.some(({ name }) => name === 'NOPASSWD')) return true;
      return !implied && this.membershipOf(loss, user) !== undefined;
    });
    const [first] = mistaken;
    if (!first) return undefined;
    const alike = mistaken.filter(({ loss }) => loss.winner === first.loss.winner);
    return {
      ...first.loss,
      loser,
      users: everyone && alike.length === mistaken.length ? [] : alike.map(({ user }) => user),
      membership: this.membershipOf(first.loss, first.user),
    };
  }

  /** What is lost for these users: all that the grant denies, or the same thing for all that it allows. */
  private lossOf(loser: Grant, users: readonly MemberItem[], user: MemberItem | undefined): Loss | undefined {
    const commands = this.later.commandsOf(loser);
    for (const denied of [true, false]) {
      let first: Loss | undefined;
      for (const { item, negated } of commands) {
        if (negated !== denied) continue;
        const cover = this.isCommand(item) ? this.later.coverOf(loser, users, item) : undefined;
        const loss = cover && this.compare(loser, cover, item, denied, user);
        first = loss && (!first || isAlike(first, loss)) ? (first ?? loss) : undefined;
        if (!first) break;
      }
      if (first) return first;
    }
    return undefined;
  }

  private isCommand({ kind, name }: CommandItem): boolean {
    return kind === 'alias' ? aliasesOf(this.policy).byKind.Cmnd_Alias.has(name) : kind !== 'list';
  }

  private compare(
    loser: Grant,
    { winner, leaf }: Cover,
    item: CommandItem,
    denied: boolean,
    user: MemberItem | undefined,
  ): Loss | undefined {
    if (denied && leaf.negated) return undefined;
    const kind = denied ? 'denial' : leaf.negated ? 'grant' : 'effects';
    const name = user?.kind === 'name' ? user.name : undefined;
    const effects = kind === 'effects' ? lostEffects(this.policy, loser, winner, name) : [];
    if (kind === 'effects' && effects.length === 0) return undefined;
    const contradicts = effects.some((effect) =>
      'family' in effect
        ? winner.clause.effects.tags[effect.family]
        : winner.clause.effects.options[effect.name],
    );
    return {
      winner,
      kind,
      effects,
      incidental: !contradicts && keyOf(leaf.item) !== keyOf(item),
      keepsGroups: this.later.keepsGroups(loser, winner),
    };
  }

  private membershipOf({ winner }: Loss, user: MemberItem | undefined): Override['membership'] {
    if (user?.kind !== 'name') return undefined;
    const termOf = (item: MemberItem): Term => lastingTermOf(this.policy, 'users', item);
    const group = leavesOf(this.policy, 'User_Alias', winner.clause.users).findLast(
      ({ item, negated }) => !negated && termCovers(termOf(item), termOf(user)),
    )?.item;
    return group?.kind === 'group' || group?.kind === 'group-id' ? { user: user.name, group } : undefined;
  }

  /** The users of a list whom some other list may have too. */
  private candidatesOf(users: readonly MemberItem[]): readonly Candidate[] {
    const { policy, later } = this;
    return remembered(this.candidates, lastingRegionOf(policy, 'users', users), () => {
      const byKey = new Map<string, Candidate>();
      const consider = (item: MemberItem, implied: boolean): void => {
        const user = { ...item, negated: false };
        if (byKey.size < MOST_USERS && !byKey.has(keyOf(user)) && listCovers(policy, 'users', users, [user]))
          byKey.set(keyOf(user), { user, implied });
      };
      const named = leavesOf(policy, 'User_Alias', users).flatMap(({ item, negated }) =>
        negated ? [] : item,
      );
      for (const item of named)
        if (named.length <= MOST_USERS || later.index.namings(item) > 1) consider(item, false);
      for (const group of named.filter(({ kind }) => kind === 'group')) {
        const shared = (): MemberItem[] =>
          membersOf(policy, group)
            .filter((member) => later.index.namings(member, group) > 0)
            .slice(0, MOST_USERS);
        for (const member of remembered(this.members, group.name, shared)) consider(member, true);
      }
      return [...byKey.values()];
    });
  }
}

function isAlike(a: Loss, b: Loss): boolean {
  return a.kind === b.kind && a.effects[0] === b.effects[0];
}
