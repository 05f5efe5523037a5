import { remembered } from '../../../util/collections';
import { derived } from '../../../util/derived';
import type { Policy } from '../../policy';
import type { Account } from '../../sudoers/match/accounts';
import { keyOfTruth } from '../../sudoers/match/truth';
import { attendancesOf, audiencesOf, type Attendance, type Audience, type OrderedGrant } from '../audiences';
import { changedGrants, type ChangedGrants } from './changed-grants';
import { commandTerm, literalsOf, type CommandTerm } from '../permissions/command-terms';
import { compare, type Surplus } from './compare';
import { marksOfCommand, NearIndex } from '../permissions/near-index';
import { commandLeavesOf, Permissions, type Permission } from '../permissions/permissions';
import { readingOf } from '../reading';
import { termsOverlap } from '../permissions/regions';

/** One policy's view of one user. */
interface Side {
  readonly policy: Policy;
  readonly changed: ChangedGrants;
  readonly permissions: Permissions;
  /** By the signature of their audiences. */
  readonly attendances: ReadonlyMap<string, Attendance>;
}

/**
 * Compares users' sudo access in two policies. A request that no changed grant matches is decided as before, so
 * it looks only at the changed grants and at those whose commands overlap theirs.
 */
export class SudoDiff {
  private readonly changed: [ChangedGrants, ChangedGrants];
  private readonly results = new Map<string, [Surplus[], Surplus[]]>();

  constructor(
    private readonly before: Policy,
    private readonly after: Policy,
  ) {
    this.changed = changedGrants(before, after);
  }

  /** What the user loses, and what they gain. Users in the same position get the same lists. */
  of(oldAccount: Account, newAccount: Account): [Surplus[], Surplus[]] {
    const old = sideOf(this.before, this.changed[0], oldAccount);
    const now = sideOf(this.after, this.changed[1], newAccount);
    const key = [old, now].map(keyOfSide).join('\n\n');
    const known = this.results.get(key);
    if (known) return known;

    const terms = [...changedTerms(old, now), ...changedTerms(now, old)];
    const changed = new NearIndex<CommandTerm>();
    const distinct = [...new Map(terms.map((term) => [term.key, term])).values()];
    for (const term of distinct) changed.add(marksOfCommand(term), term);
    const result = this.compare(affected(old, distinct, changed), affected(now, distinct, changed));
    if (!old.permissions.usedSelf && !now.permissions.usedSelf) this.results.set(key, result);
    return result;
  }

  /** A denial with nothing to cut into still counts where it follows rules that we have not seen. */
  private compare(old: readonly Permission[], now: readonly Permission[]): [Surplus[], Surplus[]] {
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
  const attendances = attendancesOf(policy, account, audiencesOf(policy).open);
  return {
    policy,
    changed,
    permissions: new Permissions(policy, account),
    attendances: new Map(attendances.map((attendance) => [attendance.audience.signature, attendance])),
  };
}

function keyOfSide({ permissions, attendances }: Side): string {
  const parts = [...attendances].map(([signature, { matches }]) => `${signature} ${keyOfTruth(matches)}`);
  return [permissions.defaults.key, ...parts].join('\n');
}

/** The commands of the grants that apply to the user differently on this side than on the other. */
function* changedTerms(
  { policy, changed, permissions, attendances }: Side,
  other: Side,
): Iterable<CommandTerm> {
  const sameDefaults = permissions.defaults.key === other.permissions.defaults.key;
  for (const [signature, { audience, matches }] of attendances) {
    const stays =
      sameDefaults && keyOfTruth(matches) === keyOfTruth(other.attendances.get(signature)?.matches ?? false);
    for (const { grant } of stays ? (changed.get(audience) ?? []) : audience.grants)
      for (const { item } of commandLeavesOf(policy, grant)) yield commandTerm(policy, item);
  }
}

function affected(side: Side, terms: readonly CommandTerm[], changed: NearIndex<CommandTerm>): Permission[] {
  if (terms.length === 0) return [];
  const { policy, attendances, permissions } = side;
  const grants = [...attendances.values()].flatMap((attendance) => {
    const { audience } = attendance;
    const near =
      audience.grants.length <= terms.length ? audience.grants : grantsNear(policy, audience, terms);
    return near.map((ordered) => [ordered, attendance] as const);
  });
  return permissions.of(grants, {
    split: true,
    wanted: (term) => changed.near(marksOfCommand(term)).some((other) => termsOverlap(term, other)),
  });
}

function grantsNear(policy: Policy, audience: Audience, terms: readonly CommandTerm[]): OrderedGrant[] {
  const index = remembered(indexes(policy), audience, () => {
    const built = new NearIndex<OrderedGrant>();
    for (const ordered of audience.grants)
      for (const { item } of commandLeavesOf(policy, ordered.grant))
        built.add(marksOfCommand(literalsOf(item)), ordered);
    return built;
  });
  return [...new Set(terms.flatMap((term) => index.near(marksOfCommand(term))))];
}

const indexes = derived<Policy, Map<Audience, NearIndex<OrderedGrant>>>(() => new Map());
