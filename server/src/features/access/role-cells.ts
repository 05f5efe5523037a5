import type { Route } from '../../access/answers/answer';
import { privilegeAnswer } from '../../access/answers/privilege-answer';
import { singleRolesOf } from '../../access/answers/user-access';
import type { Account } from '../../access/match/accounts';
import { gidMeets, loginOf, needsOf, standingAtLogin, type Need } from '../../access/roles/needs';
import { RouteFinder } from '../../access/roles/routes';
import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { remembered } from '../../util/collections';

export interface RoleCell {
  readonly role: Role;
  readonly mark: 'held' | 'aggregate' | 'sudo' | 'cut' | 'unknown';
  /** It comes from a line that names the role or a holder of it, and not from "run as anyone" or a doubt. */
  readonly named: boolean;
}

/** Users under the same rules have the same routes, so one search serves them all. */
export class SharedRoutes extends RouteFinder {
  private readonly found = new Map<readonly Need[], Route[]>();

  override routesTo(needs: readonly Need[]): Route[] {
    return remembered(this.found, needs, () => super.routesTo(needs));
  }
}

/** A user's cells in the role columns of the access matrix. Their chains are built only for a selected cell. */
export function roleCellsOf(policy: Policy, account: Account, routes: SharedRoutes): RoleCell[] {
  const { kept } = loginOf(policy, account);
  let hasDoubts = true;
  return singleRolesOf(policy).flatMap((role): RoleCell | [] => {
    const privilege = { kind: 'role', role } as const;
    const needs = needsOf(policy, privilege);
    const standing = standingAtLogin(policy, account, needs);
    if (standing === 'held') {
      const giving = kept.filter(({ gid }) => needs.every((need) => gidMeets(need, gid)));
      const isAggregate = giving.length > 0 && giving.every(({ gid }) => gid !== role.value);
      return { role, mark: isAggregate ? 'aggregate' : 'held', named: true };
    }
    // The loss is the surprise, so it shows even if sudo makes up for it.
    if (standing === 'cut') return { role, mark: 'cut', named: true };
    const found = routes.routesTo(needs);
    if (found[0])
      return {
        role,
        mark: found[0].certain ? 'sudo' : 'unknown',
        named: found.some(({ blanket }) => !blanket),
      };

    // A doubt such as NIS is about the user and not the role, so one plain "no" settles the rest. Only uid 0 differs.
    if (!hasDoubts) return [];
    if (privilegeAnswer(policy, account, privilege, routes).verdict === 'unknown')
      return { role, mark: 'unknown', named: false };
    hasDoubts = account.uid === 0n || needs.some(({ notMigrated }) => notMigrated.length > 0);
    return [];
  });
}
