import type { Route } from '../../access/answers/answer';
import { doubtsAbout } from '../../access/answers/privilege-answer';
import { singleRolesOf } from '../../access/answers/user-access';
import type { Account } from '../../access/match/accounts';
import { accountMeets, gidMeets, needsOf, standingAtLogin, type Need } from '../../access/roles/needs';
import { RouteFinder } from '../../access/roles/routes';
import { mayLeadTo, targetsOf } from '../../access/roles/targets';
import { boxesOf } from '../../access/sets/runas-boxes';
import type { OrderedGrant, UserList } from '../../access/user-lists';
import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import type { RunasLists } from '../../syntax/sudoers/tree';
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

/** Makes a test of whether any grant of a list of users may lead to a role. */
export function roleRouteTest(policy: Policy): (list: UserList) => boolean {
  const targets = singleRolesOf(policy).map((role) =>
    targetsOf(policy, needsOf(policy, { kind: 'role', role })),
  );
  const known = new Map<RunasLists | UserList | undefined, boolean>();
  const leads = ({ grant: { clause } }: OrderedGrant): boolean =>
    remembered(known, clause.runas, () =>
      targets.some((one) => mayLeadTo(one, boxesOf(policy, clause.runas))),
    );
  return (list) => remembered(known, list, () => list.grants.some(leads));
}

/** A user's cells in the role columns of the access matrix. Their chains are built only for a selected cell. */
export function roleCellsOf(policy: Policy, account: Account, routes: SharedRoutes): RoleCell[] {
  const { kept } = account.login;
  return singleRolesOf(policy).flatMap((role): RoleCell | [] => {
    const privilege = { kind: 'role', role } as const;
    const needs = needsOf(policy, privilege);
    const standing = standingAtLogin(account, needs);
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

    const unmet = needs.filter((need) => !accountMeets(account, need));
    return doubtsAbout(policy, account, privilege, unmet).length > 0
      ? { role, mark: 'unknown', named: false }
      : [];
  });
}
