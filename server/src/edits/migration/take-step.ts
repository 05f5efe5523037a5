import type { Caller, SudoCaller } from '../../access/migration/caller';
import type { Step } from '../../access/migration/plan';
import type { Policy, SudoersFile } from '../../policy/policy';
import { formatMode } from '../../syntax/mtree/mode';
import type { CommandSpec, Privilege } from '../../syntax/sudoers/tree';
import { listOf, quote } from '../../util/wording';
import type { Change } from '../change';
import { Additions } from './additions';
import { DaemonUsers } from './daemon-users';
import { markMigrated } from './mark-migrated';
import { membershipFor } from './membership';
import { runWithGroups } from './runas';
import { makeSetgid, modeAsSetgid } from './setgid';

interface TakenStep {
  readonly changes: readonly Change[];
  /** For each caller that moves, what is done to it, as a fix's title. */
  readonly outcomes: ReadonlyMap<Caller, string>;
}

/**
 * The edits of a step. A sudo grant gets its role's group, except that the users of `joining` become members.
 * Undefined if the step is blocked, or cannot be taken that way.
 */
export function takeStep(
  policy: Policy,
  { marks, moves, obstacles }: Step,
  joining?: SudoCaller,
): TakenStep | undefined {
  if (obstacles.length > 0) return undefined;
  const additions = new Additions(policy);
  const daemons = new DaemonUsers(policy, additions);
  const changes: (readonly Change[])[] = [];
  const outcomes = new Map<Caller, string>();
  const lists = new Map<Privilege, SudoersFile>();
  const groups = new Map<CommandSpec, string>();

  for (const caller of moves) {
    const roles = listOf(caller.roles.map(({ group }) => quote(group)));
    if (caller.kind === 'daemon') {
      const absent = policy.passwd.length === 0 ? ' (add that user to the host first)' : '';
      outcomes.set(
        caller,
        `Run ${quote(caller.name)} as ${quote(daemons.add(caller))} with ${roles} instead of root${absent}`,
      );
    } else if (caller === joining) {
      const membership = membershipFor(policy, joining);
      const shares = moves.some(
        (other) =>
          other !== caller &&
          other.kind === 'sudo' &&
          other.grant.written.privilege === joining.grant.written.privilege,
      );
      if (!membership || shares) return undefined;
      for (const { group, gid } of caller.roles) additions.group(group, gid, membership.users);
      changes.push([membership.removal]);
      const users = listOf(membership.users.map(quote), 3);
      outcomes.set(
        caller,
        `Add ${users} to ${roles} and drop this grant (no sudo or password, and for any program)`,
      );
    } else {
      const group = additions.groupFor(caller.name, caller.needs);
      if (group === undefined) return undefined;
      if (caller.kind === 'sudo') {
        lists.set(caller.grant.written.privilege, caller.grant.file);
        groups.set(caller.grant.written.spec, group);
      } else {
        changes.push(caller.entries.flatMap((entry) => makeSetgid(entry, group)));
      }
      outcomes.set(caller, titleOf(caller, group));
    }
  }
  for (const [privilege, file] of lists) changes.push(runWithGroups(file, privilege, groups));
  changes.push(daemons.changes(), additions.changes(), markMigrated(policy, marks));
  return { changes: changes.flat(), outcomes };
}

function titleOf(caller: Exclude<Caller, { kind: 'daemon' }>, group: string): string {
  const name = quote(caller.name);
  if (caller.kind === 'sudo') {
    const instead = caller.asAnyone ? 'root or anyone else' : 'root';
    return `Grant ${name} with (:${group}) instead of ${instead} (run it with "sudo -g ${group}")`;
  }
  const modes = new Set(caller.entries.map((entry) => formatMode(modeAsSetgid(entry))));
  return `Make ${name} setgid ${quote(group)} (${[...modes].join(', ')}) instead of setuid root`;
}
