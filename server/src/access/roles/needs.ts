// What it takes to have a role, a kauth action or a group.
import { requestsOf } from '../../facts/kauth';
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { isRole, type Role } from '../../policy/roles/role';
import { confers, roleNamed, rolesAllowing, rolesConferredBy } from '../../policy/roles/roles';
import { remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import type { Privilege } from '../answers/answer';
import type { Account } from '../match/accounts';

/** One thing that a privilege requires. Any of its roles meets it, or else its gid. */
export interface Need {
  readonly name: string;
  readonly roles: readonly Role[];
  /** Roles that would meet it, but that the kernel still decides the traditional way: uid 0 meets it. */
  readonly notMigrated: readonly Role[];
  readonly gids: readonly bigint[];
}

/** A privilege requires all of these. They are the same objects each time. */
export function needsOf(policy: Policy, privilege: Privilege): readonly Need[] {
  const key =
    privilege.kind === 'role'
      ? privilege.role
      : privilege.kind === 'kauth'
        ? privilege.entry
        : privilege.name;
  return remembered(known(policy), key, () => findNeeds(policy, privilege));
}

export function gidMeets({ roles, gids }: Need, gid: bigint): boolean {
  return gids.includes(gid) || roles.some((role) => confers(gid, role));
}

export function accountMeets(account: Account, need: Need): boolean {
  if (account.uid === 0n && need.notMigrated.length > 0) return true;
  return account.login.kept.some(({ gid }) => gidMeets(need, gid));
}

export const notMigratedOf = derived((policy: Policy): ReadonlySet<Role> => {
  const named = (policy.settings.roles?.notMigrated ?? [])
    .flatMap((word) => roleNamed(policy, word) ?? [])
    .filter(isRole);
  return new Set(named.flatMap((role) => [role, ...rolesConferredBy(policy, role.gid)]));
});

function findNeeds(policy: Policy, privilege: Privilege): Need[] {
  const notMigrated = notMigratedOf(policy);
  const anyOf = (name: string, roles: readonly Role[]): Need => ({
    name,
    roles: roles.filter((role) => !notMigrated.has(role)),
    notMigrated: roles.filter((role) => notMigrated.has(role)),
    gids: [],
  });
  if (privilege.kind === 'group') {
    const gids = (accountsOf(policy).groupsByName.get(privilege.name) ?? []).map(({ gid }) => gid);
    return [{ ...anyOf(privilege.name, []), gids }];
  }
  if (privilege.kind === 'role') {
    const { role } = privilege;
    if (!isRole(role)) return [anyOf(role.name, [])];
    // The kernel tests one bit at a time, so the parts of an aggregate may come from different groups.
    const parts = role.kind === 'single' ? [] : rolesConferredBy(policy, role.gid);
    return (parts.length > 0 ? parts : [role]).map((part) => anyOf(part.name, [part]));
  }
  const { entry } = privilege;
  const requests = entry.request ? [] : requestsOf(entry.name).filter(({ isPrivilege }) => isPrivilege);
  const byRequest = requests.map((request) => anyOf(request.name, rolesAllowing(policy, request)));
  const whole = rolesAllowing(policy, entry);
  const isSplit = byRequest.some((need) => need.roles.length + need.notMigrated.length > whole.length);
  return isSplit ? byRequest : [anyOf(entry.name, whole)];
}

const known = derived<Policy, Map<object | string, readonly Need[]>>(() => new Map());

/** Whether login gives an account all of some needs, or would but for the limit on groups. */
export function standingAtLogin(account: Account, needs: readonly Need[]): 'held' | 'cut' | undefined {
  if (needs.every((need) => accountMeets(account, need))) return 'held';
  const { dropped } = account.login;
  return dropped.some(({ gid }) => needs.every((need) => gidMeets(need, gid))) ? 'cut' : undefined;
}
