import type { Policy } from '../../policy/policy';
import { remembered, unique } from '../../util/collections';
import { derived } from '../../util/derived';
import { stranger, type Account } from '../match/accounts';
import { keyOfTruth } from '../match/truth';
import { readingOf } from '../reading';
import type { CommandTerm } from '../sets/command-terms';
import { grantsNear } from '../sets/grants-near';
import { marksOfCommand, NearIndex } from '../sets/near-index';
import { commandTermsOf, Permissions, type Permission } from '../sets/permissions';
import { termsOverlap } from '../sets/regions';
import { ListsOfUser, userListsOf, type UserList } from '../user-lists';
import { changedGrants, type ChangedGrants } from './changed-grants';
import { compare, type Surplus } from './compare';

/** What is lost, and what is gained. */
export type LossAndGain = readonly [lost: readonly Surplus[], gained: readonly Surplus[]];

export interface SudoChanges {
  /** Where a rule that names the user has a say. */
  readonly own: LossAndGain;
  /** Whether `own` answers for a command. */
  readonly isOwn: (term: CommandTerm) => boolean;
  /** For any other command: what changes for anyone who might be in a netgroup or the like. */
  readonly anyones: LossAndGain;
}

/** One policy's view of one user. */
interface Side {
  readonly policy: Policy;
  readonly changed: ChangedGrants;
  readonly permissions: Permissions;
  readonly lists: ListsOfUser;
}

type Sides = readonly [old: Side, now: Side];

/** What the lists that may hold anyone give to a user whom they do not name. */
interface Anyones {
  readonly change: LossAndGain;
  /** The commands that changed there, as far as they overlap those of a list's grants. */
  readonly termsNear: (policy: Policy, list: UserList) => readonly CommandTerm[];
}

/** No item can be written so. */
const NOBODY = stranger('\0');

/**
 * Compares users' sudo access in two policies. A request that no changed grant matches is decided as before, so
 * it looks only at the changed grants and at those whose commands overlap theirs.
 */
export class SudoDiff {
  private readonly changed: [ChangedGrants, ChangedGrants];
  private readonly results = new Map<string, SudoChanges>();
  private readonly anyones = new Map<string, Anyones>();

  constructor(
    private readonly before: Policy,
    private readonly after: Policy,
  ) {
    this.changed = changedGrants(before, after);
  }

  /** Users in the same position get the same lists. */
  of(oldAccount: Account, newAccount: Account): SudoChanges {
    const sides = [
      sideOf(this.before, this.changed[0], oldAccount),
      sideOf(this.after, this.changed[1], newAccount),
    ] as const;
    return shared(this.results, sides.map(keyOfSide).join('\n\n'), sides, () => {
      const defaults = sides.map(({ permissions }) => permissions.defaults.key).join('\n\n');
      const { change, termsNear } = shared(this.anyones, defaults, sides, () => this.anyonesUnder(sides));
      const terms = distinct([
        ...changedTerms(sides, ({ lists }) => lists.naming.keys()),
        ...sides.flatMap(({ policy, lists }) =>
          [...lists.naming.keys()].flatMap((list) => termsNear(policy, list)),
        ),
      ]);
      return {
        own: this.changeOf(sides, terms),
        isOwn: (term) => terms.some((own) => termsOverlap(own, term)),
        anyones: change,
      };
    });
  }

  private anyonesUnder([old, now]: Sides): Anyones {
    const unnamed = (side: Side): Side => ({ ...side, lists: new ListsOfUser(side.policy, NOBODY) });
    const sides = [unnamed(old), unnamed(now)] as const;
    const terms = distinct(changedTerms(sides, ({ policy }) => userListsOf(policy).open));
    const overlapping = overlapFinder(terms);
    const known = new Map<UserList, CommandTerm[]>();
    return {
      change: this.changeOf(sides, terms),
      termsNear: (policy, list) =>
        terms.length === 0
          ? terms
          : remembered(known, list, () =>
              distinct(
                list.grants.flatMap(({ grant }) => commandTermsOf(policy, grant).flatMap(overlapping)),
              ),
            ),
    };
  }

  private changeOf(sides: Sides, terms: readonly CommandTerm[]): LossAndGain {
    if (terms.length === 0) return [[], []];
    const overlapping = overlapFinder(terms);
    const wanted = derived((term: CommandTerm) => overlapping(term).length > 0);
    const [old = [], now = []] = sides.map(({ policy, lists, permissions }) =>
      permissions.of(grantsNear(policy, lists, terms), { split: true, wanted }),
    );
    return this.compare(old, now);
  }

  /** A denial with nothing to cut into still counts where it follows rules that we have not seen. */
  private compare(old: readonly Permission[], now: readonly Permission[]): LossAndGain {
    const [lost, gained] = compare(old, now);
    const [oldUnseen, newUnseen] = [this.before, this.after].map((policy) => readingOf(policy).unseen.at(-1));
    if (!oldUnseen || !newUnseen) return [lost, gained];
    const [lifted, imposed] = compare(denialsFrom(oldUnseen.order, old), denialsFrom(newUnseen.order, now));
    const withDenials = (seen: readonly Surplus[], denials: readonly Surplus[]): Surplus[] => {
      const said = new Set(seen.map(({ permission }) => permission.term.key));
      const unsaid = denials.filter(({ permission, inOther }) => !inOther && !said.has(permission.term.key));
      return [
        ...seen,
        ...unsaid.map((denial) => ({ ...denial, inOther: true, exceptions: [], ifUnseenAllows: true })),
      ];
    };
    return [withDenials(lost, imposed), withDenials(gained, lifted)];
  }
}

/** The permissions from some place on, turned round so that the denials are compared. */
function denialsFrom(order: number, permissions: readonly Permission[]): Permission[] {
  return permissions
    .filter((permission) => permission.order >= order)
    .map((permission) => ({
      ...permission,
      denies: !permission.denies,
      effect: permission.denies ? 'denied' : '',
    }));
}

function sideOf(policy: Policy, changed: ChangedGrants, account: Account): Side {
  return {
    policy,
    changed,
    permissions: new Permissions(policy, account),
    lists: new ListsOfUser(policy, account),
  };
}

function keyOfSide(side: Side): string {
  const parts = [...side.lists.naming.keys()].map(({ key }) => `${key} ${standingIn(side, key)}`);
  return [side.permissions.defaults.key, ...parts].join('\n');
}

/** How surely the list with a key matches the user. */
function standingIn({ policy, lists }: Side, key: string): string {
  const list = userListsOf(policy).byKey.get(key);
  return keyOfTruth((list && lists.matchOf(list)?.matches) ?? false);
}

/** A result is kept for other users, unless it rests on this one's own name. */
function shared<Result>(
  known: Map<string, Result>,
  key: string,
  sides: Sides,
  compute: () => Result,
): Result {
  const result = known.get(key) ?? compute();
  if (!sides.some(({ permissions }) => permissions.usedSelf)) known.set(key, result);
  return result;
}

/** The commands of the grants of some lists that apply to the user differently on the two sides. */
function changedTerms(sides: Sides, listsOf: (side: Side) => Iterable<UserList>): CommandTerm[] {
  const [old, now] = sides;
  const sameDefaults = old.permissions.defaults.key === now.permissions.defaults.key;
  const keys = unique(sides.flatMap((side) => [...listsOf(side)].map(({ key }) => key)));
  return sides.flatMap(({ policy, changed, lists }) =>
    keys.flatMap((key) => {
      const list = userListsOf(policy).byKey.get(key);
      if (!list || !lists.matchOf(list)) return [];
      const stays = sameDefaults && standingIn(old, key) === standingIn(now, key);
      return (stays ? (changed.get(list) ?? []) : list.grants).flatMap(({ grant }) =>
        commandTermsOf(policy, grant),
      );
    }),
  );
}

function distinct(terms: readonly CommandTerm[]): CommandTerm[] {
  return [...new Map(terms.map((term) => [term.key, term])).values()];
}

function overlapFinder(terms: readonly CommandTerm[]): (term: CommandTerm) => CommandTerm[] {
  const index = new NearIndex<CommandTerm>();
  for (const term of terms) index.add(marksOfCommand(term), term);
  return (term) => index.near(marksOfCommand(term)).filter((other) => termsOverlap(term, other));
}
