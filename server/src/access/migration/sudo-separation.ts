import type { Policy } from '../../policy/policy';
import { rolesOfUser } from '../../policy/roles/holders';
import type { Role } from '../../policy/roles/role';
import { append, groupBy, remembered } from '../../util/collections';
import { memberKey } from '../match/accounts';
import { everyoneIn } from '../users';
import type { SudoCaller } from './caller';
import { ANYONE, usersOfGrant } from './grant-users';
import { dutiesJoinedBy } from './separation';

/**
 * The duties that sudo grants would join, were they all to move. A grant as root brings no role, but a grant of a role's group
 * counts towards the duties of each of its users.
 */
export function dutiesJoinedThroughSudo(
  policy: Policy,
  callers: readonly SudoCaller[],
): Map<SudoCaller, string[]> {
  const joined = new Map<SudoCaller, string[]>();
  const separations = (policy.settings.separationOfDuties ?? []).filter(
    ({ throughSudo }) => throughSudo !== false,
  );
  if (separations.length === 0) return joined;

  const rolesByUser = new Map<string, Set<Role>>();
  const give = (user: string, roles: readonly Role[]): void => {
    const own = remembered(rolesByUser, user, () => new Set<Role>());
    for (const role of roles) own.add(role);
  };
  for (const { name, standsFor } of everyoneIn(policy)) {
    if (!standsFor)
      give(
        memberKey({ kind: 'name', name }),
        rolesOfUser(policy, name).held.map(({ role }) => role),
      );
  }
  const moving = new Map<string, SudoCaller[]>();
  for (const caller of callers) {
    const moves = caller.asRoot && caller.blockers.length === 0;
    for (const user of usersOfGrant(policy, caller.grant).flat()) {
      give(user, moves ? caller.roles : caller.held);
      if (moves) append(moving, user, caller);
    }
  }

  // Grants to anyone are alike but for their roles, so one of each kind answers for all.
  const forAnyone = groupBy(moving.get(ANYONE) ?? [], ({ roles }) => roles.map(({ gid }) => gid).join());
  for (const [user, own] of rolesByUser) {
    const held = [...own, ...(rolesByUser.get(ANYONE) ?? [])];
    for (const alike of [...(moving.get(user) ?? []).map((caller) => [caller]), ...forAnyone.values()]) {
      const [first] = alike;
      const duties = first && dutiesJoinedBy(policy, first.roles, held, separations);
      if (duties && !joined.has(alike.at(-1) ?? first))
        for (const caller of alike) joined.set(caller, duties);
    }
  }
  return joined;
}
