import type { KauthEntry } from '../../facts/kauth';
import { roleNameFor } from '../../facts/kauth-inference';
import { accountsOf } from '../../policy/accounts/accounts';
import type { MtreeEntry } from '../../policy/mtree/entries';
import type { Place, Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { rolesConferredBy, rolesOf } from '../../policy/roles/roles';
import type { Service, Variable } from '../../policy/services/services';
import type { Grant } from '../../policy/sudoers/grants';
import { unique } from '../../util/collections';
import { listOf, quote } from '../../util/wording';
import { allows, roleFor, rolesFor } from './needs';
import { rootReasonsOf, type KnownProgram } from './programs';
import { dutiesJoinedBy } from './separation';

/** A place where a program gets its privileges, from root or from roles. */
export type Caller = FileCaller | SudoCaller | DaemonCaller;

interface CallerOf<Kind extends string> extends Demand {
  readonly kind: Kind;
  /** A program's path, a command alias or a service's name. */
  readonly name: string;
  readonly place: Place;
  readonly asRoot: boolean;
  /** The single roles that its process has, as root or not. */
  readonly held: readonly Role[];
}

interface Demand {
  readonly needs: readonly KauthEntry[];
  /** The narrowest role for each need that has one. */
  readonly roles: readonly Role[];
  /** Why it cannot leave root, as clauses. */
  readonly blockers: readonly string[];
}

export interface FileCaller extends CallerOf<'setuid'> {
  /** Every specification's entry for the file and its hard links, which change together. */
  readonly entries: readonly MtreeEntry[];
}

export interface SudoCaller extends CallerOf<'sudo'> {
  readonly grant: Grant;
  /** The grant is for `ALL` users, so moving it also ends running the command as users other than root. */
  readonly asAnyone: boolean;
}

export interface DaemonCaller extends CallerOf<'daemon'> {
  readonly service: Service;
  /** The `NAME=YES` that starts it. */
  readonly starter: Variable;
}

/**
 * What some programs need, and what keeps them on root. `blockers` are those of the way that they are started.
 * `further` is asked only if nothing else stands in the way.
 */
export function demandOf(
  policy: Policy,
  programs: readonly KnownProgram[],
  blockers: readonly string[],
  further: (demand: Demand) => readonly string[],
): Demand {
  const needs = unique(programs.flatMap(({ needs }) => needs));
  const roles = rolesFor(policy, needs);
  const own = programs.flatMap((program) => {
    const reasons = rootReasonsOf(program);
    return reasons.length > 0
      ? [`${programs.length > 1 ? quote(program.path) : 'it'} ${listOf(reasons)}`]
      : [];
  });
  let found: readonly string[] = [...own, ...blockers];
  if (found.length === 0) found = roleBlockers(policy, needs, roles);
  if (found.length === 0) found = further({ needs, roles, blockers: found });
  return { needs, roles, blockers: found };
}

function roleBlockers(policy: Policy, needs: readonly KauthEntry[], roles: readonly Role[]): string[] {
  if (needs.length === 0) return ['it needs no kauth action, so no role stands for what root gives it'];
  const unmet = needs.filter((need) => !roleFor(policy, need));
  if (unmet.length > 0) {
    const names = listOf(unmet.map(({ name }) => name));
    return [`no role allows ${names} yet (add ${listOf(unmet.map(roleNameFor))})`];
  }
  const duties = dutiesJoinedBy(policy, roles);
  return duties ? [`it would hold ${listOf(duties)}, which a separation of duties forbids`] : [];
}

/** Whether a caller does something of a role's that only being root lets it do. */
export function reliesOnRoot(policy: Policy, { asRoot, needs, held }: Caller, role: Role): boolean {
  return asRoot && needs.some((need) => roleFor(policy, need) === role && !allows(held, need));
}

export function isMovable({ asRoot, blockers }: Caller): boolean {
  return asRoot && blockers.length === 0;
}

/** `setuid "/sbin/ping"`, `sudo "/sbin/mknod"`, `daemon "nfsd"`. */
export function describeCaller({ kind, name, asRoot }: Caller): string {
  return `${kind === 'setuid' && !asRoot ? 'setgid' : kind} ${quote(name)}`;
}

/** Whether a user's name, or a uid in digits, stands for uid 0. */
export function isRootUser(policy: Policy, user: string): boolean {
  return user === 'root' || /^\+?0+$/.test(user) || accountsOf(policy).users.get(user)?.uid === 0n;
}

/** The single roles that a group gives, named or in digits. */
export function rolesOfGroup(policy: Policy, group: string): Role[] {
  const gid =
    accountsOf(policy).groupsByName.get(group)?.[0]?.gid ??
    (/^\d+$/.test(group) ? BigInt(group) : rolesOf(policy).byGroup.get(group)?.[0]?.value);
  return gid === undefined ? [] : rolesConferredBy(policy, gid);
}
