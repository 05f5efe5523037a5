import type { Command, Member, Option, Tag } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';
import { accountsOf } from '../../accounts/accounts';
import { comesWith } from '../../fragments';
import type { Policy } from '../../policy';
import { aliasesOf, type Leaf } from '../aliases';
import { contestedOf } from './contested';
import { admits, type Scope } from './coverage';
import { keyOf } from './coverage-keys';
import type { Grant } from '../grants';
import { LaterGrants, memberNamed, type Cover, type Keys, type ScopedGrant } from './later-grants';
import { lostEffects } from './lost-effects';

/** A grant that does not do what it says, because a later one decides the same requests otherwise. */
export interface Override extends Loss {
  readonly loser: Grant;
  /** Those for whom it is lost. Empty if it is lost for everyone that it names. */
  readonly users: readonly Member[];
  /** A user of the loser whom the winner matches as a member of this group. */
  readonly membership: { readonly user: string; readonly group: Member } | undefined;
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
  readonly winnerUsers: Scope;
}

/** How many users of one grant, and commands of one alias, are looked at one by one. */
const MOST_USERS = 20;
const MOST_COMMANDS = 50;

/** In sudo's order. A later grant that is narrower is an exception made on purpose, and overrides nothing. */
export const overridesOf = derived((policy: Policy) => overridesAmong(policy, contestedOf(policy)));

/** The same for some of `contestedOf(policy)`, which is less work. */
export function overridesAmong(policy: Policy, contested: readonly Grant[]): readonly Override[] {
  if (contested.length === 0) return [];
  const finder = new OverrideFinder(policy, contested);
  return finder.later.subjects
    .flatMap((loser) => finder.overrideOf(loser) ?? [])
    .filter(({ winner, loser }) => comesWith(winner.file, winner.rule.start, loser.file, loser.rule.start));
}

interface Candidate {
  readonly user: Member;
  /** The list has the user only through a group. */
  readonly implied: boolean;
}

class OverrideFinder {
  readonly later: LaterGrants;
  private readonly candidates = new Map<Scope, readonly Candidate[]>();
  private readonly members = new Map<string, readonly Member[]>();

  constructor(
    private readonly policy: Policy,
    contested: readonly Grant[],
  ) {
    this.later = new LaterGrants(policy, contested);
  }

  overrideOf(loser: ScopedGrant): Override | undefined {
    const { leaves } = loser.users;
    const only = leaves.length === 1 ? (leaves[0]?.item as Member) : undefined;
    const whole = this.lossOf(loser, this.later.users.coverersOfList(loser.users), only);
    if (whole) return { ...whole, loser: loser.grant, users: [], membership: this.membershipOf(whole, only) };

    if (only && only.kind !== 'group') return undefined;

    const lost: (Candidate & { loss: Loss })[] = [];
    for (const candidate of this.candidatesOf(loser.users)) {
      const loss = this.lossOf(loser, this.later.users.coverersOf(candidate.user), candidate.user);
      if (loss) lost.push({ ...candidate, loss });
    }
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
      loser: loser.grant,
      users: everyone && alike.length === mistaken.length ? [] : alike.map(({ user }) => user),
      membership: this.membershipOf(first.loss, first.user),
    };
  }

  /** What is lost for these users: all that the grant denies, or the same thing for all that it allows. */
  private lossOf(loser: ScopedGrant, users: Keys, user: Member | undefined): Loss | undefined {
    const { command } = loser.grant.spec;
    const leaves = loser.command.leaves as readonly Leaf<Command>[];
    const commands = leaves.length > MOST_COMMANDS ? [{ item: command, negated: command.negated }] : leaves;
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

  private isCommand({ kind, name }: Command): boolean {
    return kind === 'alias' ? aliasesOf(this.policy).byKind.Cmnd_Alias.has(name) : kind !== 'list';
  }

  private compare(
    loser: ScopedGrant,
    { winner, command }: Cover,
    item: Command,
    denied: boolean,
    user: Member | undefined,
  ): Loss | undefined {
    if (denied && command.leaf.negated) return undefined;
    const kind = denied ? 'denial' : command.leaf.negated ? 'grant' : 'effects';
    const name = user?.kind === 'name' ? user.name : undefined;
    const effects = kind === 'effects' ? lostEffects(this.policy, loser.grant, winner.grant, name) : [];
    if (kind === 'effects' && effects.length === 0) return undefined;
    const contradicts = effects.some((effect) =>
      'family' in effect ? winner.grant.tags[effect.family] : winner.grant.options[effect.name],
    );
    return {
      winner: winner.grant,
      winnerUsers: winner.users,
      kind,
      effects,
      incidental: !contradicts && keyOf(command.leaf.item) !== keyOf(item),
      keepsGroups: this.later.keepsGroups(loser, winner),
    };
  }

  private membershipOf({ winnerUsers }: Loss, user: Member | undefined): Override['membership'] {
    if (user?.kind !== 'name') return undefined;
    const group = this.later.users.coverersOf(user).get(winnerUsers)?.leaf.item as Member | undefined;
    return group?.kind === 'group' || group?.kind === 'group-id' ? { user: user.name, group } : undefined;
  }

  /** The users of a list that some other list has too, without having them all. */
  private candidatesOf(scope: Scope): readonly Candidate[] {
    let found = this.candidates.get(scope);
    if (found) return found;
    const whole = this.later.users.coverersOfList(scope);
    const byKey = new Map<string, Candidate>();
    const consider = (user: Member, implied: boolean): void => {
      if (byKey.size >= MOST_USERS || byKey.has(keyOf(user)) || !admits(scope, user)) return;
      if ([...this.later.users.coverersOf(user).keys()].some((other) => !whole.has(other)))
        byKey.set(keyOf(user), { user, implied });
    };
    const named = (scope.leaves as readonly Leaf<Member>[]).filter(({ negated }) => !negated);
    for (const { item } of named) consider(item, false);
    for (const { item } of named) for (const member of this.membersOf(item)) consider(member, true);
    this.candidates.set(scope, (found = [...byKey.values()]));
    return found;
  }

  /** The members of a group whom some list matches for another reason. */
  private membersOf({ kind, name }: Member): readonly Member[] {
    if (kind !== 'group') return [];
    const known = this.members.get(name);
    if (known) return known;
    const members: Member[] = [];
    for (const { text } of accountsOf(this.policy).groupsByName.get(name)?.[0]?.members ?? []) {
      const member = memberNamed(text);
      const items = [...this.later.users.coverersOf(member).values()].map(({ leaf }) => leaf.item);
      const isOther = (item: Leaf['item']): boolean =>
        item.kind !== 'all' && (item.kind !== 'group' || item.name !== name);
      if (items.some(isOther) && members.push(member) === MOST_USERS) break;
    }
    this.members.set(name, members);
    return members;
  }
}

function isAlike(a: Loss, b: Loss): boolean {
  return a.kind === b.kind && a.effects[0] === b.effects[0];
}
