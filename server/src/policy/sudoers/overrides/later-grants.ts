import { sudoOf } from '../../../facts/sudo-behaviours';
import type { Command, Member } from '../../../syntax/sudoers/tree';
import { append, remembered, unique } from '../../../util/collections';
import type { Policy } from '../../policy';
import { grantsOf, type Grant } from '../grants';
import type { ListRole } from '../lists';
import { settingsNamed } from '../written-settings';
import { Coverage, UNRELATED, type Hit, type Scope } from './coverage';

/** A grant, with each of its lists as a scope. */
export interface ScopedGrant {
  readonly grant: Grant;
  readonly order: number;
  readonly users: Scope;
  readonly hosts: Scope;
  readonly runasUsers: Scope;
  readonly runasGroups: Scope;
  readonly command: Scope;
}

export interface Cover {
  readonly winner: ScopedGrant;
  readonly command: Hit;
}

/** The grants of one command, by hosts and users, each list from the last grant to the first. */
type Index = Map<Scope, Map<Scope, ScopedGrant[]>>;

/** How many grants that differ only in their runas lists are tried. */
const RUNAS_LISTS = 64;

/** Finds, without comparing every pair, the last grant that is sure to match the requests of an earlier one. */
export class LaterGrants {
  /** The grants that can be asked about, in sudo's order. */
  readonly subjects: readonly ScopedGrant[];
  readonly users: Coverage;
  private readonly hosts: Coverage;
  private readonly runasUsers: Coverage;
  private readonly runasGroups: Coverage;
  private readonly commands: Coverage;
  /** Each list is from the last grant to the first. */
  private readonly byCommand = new Map<Scope, ScopedGrant[]>();
  private readonly indexes = new Map<readonly ScopedGrant[], Index>();

  /** `subjects` are in sudo's order. */
  constructor(
    private readonly policy: Policy,
    subjects: readonly Grant[],
  ) {
    // Where runas_default is set, the default user gets a name that no list can hold.
    const defaultUser = [memberNamed(settingsNamed(policy, 'runas_default').length > 0 ? '' : 'root')];
    const coverageOf = (role: ListRole, listOf: (grant: Grant) => readonly (Member | Command)[]): Coverage =>
      new Coverage(policy, role, unique(subjects.map(listOf)));
    this.users = coverageOf('users', ({ rule }) => rule.users);
    this.hosts = coverageOf('hosts', ({ privilege }) => privilege.hosts);
    this.runasUsers = coverageOf('runas-users', ({ runas }) => runas?.users ?? defaultUser);
    this.runasGroups = coverageOf('runas-groups', ({ runas }) => runas?.groups ?? []);
    this.commands = coverageOf('commands', ({ spec }) => [spec.command]);

    const noGroups = this.runasGroups.add([]);
    const grants = grantsOf(policy);
    const reversed: ScopedGrant[] = [];
    for (let order = grants.length - 1, next: ScopedGrant | undefined; order >= 0; order--) {
      const grant = grants[order] as Grant;
      const { rule, privilege, runas, spec } = grant;
      const sameRunas: ScopedGrant | undefined = next?.grant.runas === runas ? next : undefined;
      next = {
        grant,
        order,
        users: next?.grant.rule === rule ? next.users : this.users.add(rule.users),
        hosts: next?.grant.privilege === privilege ? next.hosts : this.hosts.add(privilege.hosts),
        runasUsers: sameRunas?.runasUsers ?? this.runasUsers.add(runas?.users ?? defaultUser),
        runasGroups:
          sameRunas?.runasGroups ?? (runas?.groups.length ? this.runasGroups.add(runas.groups) : noGroups),
        command: this.commands.add([spec.command]),
      };
      if (next.command === UNRELATED) continue;
      if (grant === subjects[subjects.length - 1 - reversed.length]) reversed.push(next);
      const { NOTBEFORE, NOTAFTER, CHROOT } = grant.options;
      if (!NOTBEFORE && !NOTAFTER && !CHROOT) append(this.byCommand, next.command, next);
    }
    this.subjects = reversed.reverse();
  }

  /** The last grant after `loser` that covers its hosts and runas users, this command, and one of these user lists. */
  coverOf(loser: ScopedGrant, users: Keys, command: Command): Cover | undefined {
    const hosts = this.hosts.coverersOfList(loser.hosts);
    let best: Cover | undefined;
    for (const hit of this.commands.coverersOf(command).values()) {
      const grants = this.byCommand.get(hit.scope);
      if (!grants?.[0] || grants[0].order <= loser.order) continue;
      forEachShared(
        remembered(this.indexes, grants, () => indexOf(grants)),
        hosts,
        (byUsers) =>
          forEachShared(byUsers, users, (candidates) => {
            const runas = this.runasUsers.coverersOfList(loser.runasUsers);
            const after = (best?.winner ?? loser).order;
            for (let index = 0; index < RUNAS_LISTS; index++) {
              const winner = candidates[index];
              if (!winner || winner.order <= after) return;
              if (runas.has(winner.runasUsers)) best = { winner, command: hit };
              if (best?.winner === winner) return;
            }
          }),
      );
    }
    return best;
  }

  /** Whether the loser allows a group with `sudo -g` that the winner may not. */
  keepsGroups(loser: ScopedGrant, winner: ScopedGrant): boolean {
    if (loser.runasGroups.leaves.length > 0)
      return !this.runasGroups.coverersOfList(loser.runasGroups).has(winner.runasGroups);
    // Older versions take any group for a rule that has no runas list.
    if (loser.grant.runas || !winner.grant.runas || sudoOf(this.policy).checksRunasGroup) return false;
    return !winner.runasGroups.exact || !winner.runasGroups.leaves.some(({ item }) => item.kind === 'all');
  }
}

function indexOf(grants: readonly ScopedGrant[]): Index {
  const index: Index = new Map();
  for (const grant of grants)
    append(
      remembered(index, grant.hosts, () => new Map<Scope, ScopedGrant[]>()),
      grant.users,
      grant,
    );
  return index;
}

/** A user whom no list writes. */
export function memberNamed(name: string): Member {
  return { kind: 'name', name, negated: false, start: 0, end: 0, nameStart: 0, nameEnd: 0 };
}

export type Keys = ReadonlySet<Scope> | ReadonlyMap<Scope, unknown>;

/** Visits the entries of `map` whose key is among `keys`, walking whichever is smaller. */
function forEachShared<Value>(
  map: ReadonlyMap<Scope, Value>,
  keys: Keys,
  visit: (value: Value) => void,
): void {
  for (const key of (map.size < keys.size ? map : keys).keys()) {
    const value = map.get(key);
    if (value && keys.has(key)) visit(value);
  }
}
