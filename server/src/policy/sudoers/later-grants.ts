import { sudoAtLeast } from '../../facts/sudo-versions';
import type { Command, Member } from '../../syntax/sudoers/tree';
import { append } from '../../util/collections';
import type { Policy } from '../policy';
import { Coverage, type Hit, type Scope } from './coverage';
import { grantsOf, type Grant } from './grants';
import { settingsNamed } from './written-settings';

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

/** How many grants that differ only in their runas lists are tried. */
const RUNAS_LISTS = 64;

/** Finds, without comparing every pair, the last grant that is sure to match the requests of an earlier one. */
export class LaterGrants {
  /** In sudo's order. */
  readonly grants: readonly ScopedGrant[];
  readonly users: Coverage;
  private readonly hosts: Coverage;
  private readonly runasUsers: Coverage;
  private readonly runasGroups: Coverage;
  private readonly commands: Coverage;
  /** By hosts, users and command, each list from the last grant to the first. */
  private readonly index = new Map<Scope, Map<Scope, Map<Scope, ScopedGrant[]>>>();

  constructor(private readonly policy: Policy) {
    this.users = new Coverage(policy, 'users');
    this.hosts = new Coverage(policy, 'hosts');
    this.runasUsers = new Coverage(policy, 'runas-users');
    this.runasGroups = new Coverage(policy, 'runas-groups');
    this.commands = new Coverage(policy, 'commands');

    // Where runas_default is set, the default user gets a name that no list can hold.
    const defaultUser = [memberNamed(settingsNamed(policy, 'runas_default').length > 0 ? '' : 'root')];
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
        runasGroups: sameRunas?.runasGroups ?? this.runasGroups.add(runas?.groups ?? []),
        command: this.commands.add([spec.command]),
      };
      reversed.push(next);
      const { NOTBEFORE, NOTAFTER, CHROOT } = grant.options;
      if (!NOTBEFORE && !NOTAFTER && !CHROOT)
        append(branchOf(branchOf(this.index, next.hosts), next.users), next.command, next);
    }
    this.grants = reversed.reverse();
  }

  /** The last grant after `loser` that covers its hosts and runas users, this command, and one of these user lists. */
  coverOf(loser: ScopedGrant, users: Keys, command: Command): Cover | undefined {
    const commands = this.commands.coverersOf(command);
    const runas = this.runasUsers.coverersOfList(loser.runasUsers);
    let best: Cover | undefined;
    forEachShared(this.index, this.hosts.coverersOfList(loser.hosts), (byUsers) =>
      forEachShared(byUsers, users, (byCommand) =>
        forEachShared(byCommand, commands, (candidates, scope) => {
          const after = (best?.winner ?? loser).order;
          for (let index = 0; index < RUNAS_LISTS; index++) {
            const winner = candidates[index];
            if (!winner || winner.order <= after) return;
            if (runas.has(winner.runasUsers)) best = { winner, command: commands.get(scope) as Hit };
            if (best?.winner === winner) return;
          }
        }),
      ),
    );
    return best;
  }

  /** Whether the loser allows a group with `sudo -g` that the winner may not. */
  keepsGroups(loser: ScopedGrant, winner: ScopedGrant): boolean {
    if (loser.runasGroups.leaves.length > 0)
      return !this.runasGroups.coverersOfList(loser.runasGroups).has(winner.runasGroups);
    // Older versions take any group for a rule that has no runas list.
    if (loser.grant.runas || !winner.grant.runas || sudoAtLeast(this.policy.sudoVersion, '1.9.14'))
      return false;
    return !winner.runasGroups.exact || !winner.runasGroups.leaves.some(({ item }) => item.kind === 'all');
  }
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
  visit: (value: Value, key: Scope) => void,
): void {
  for (const key of (map.size < keys.size ? map : keys).keys()) {
    const value = map.get(key);
    if (value && keys.has(key)) visit(value, key);
  }
}

function branchOf<Value>(map: Map<Scope, Map<Scope, Value>>, key: Scope): Map<Scope, Value> {
  let branch = map.get(key);
  if (!branch) map.set(key, (branch = new Map<Scope, Value>()));
  return branch;
}
