import { loginOf } from '../../policy/access/needs';
import { privilegeAnswer } from '../../policy/access/privilege-answer';
import { RouteFinder } from '../../policy/access/routes';
import { roleAccessOf, singleRolesOf, type RoleAccess } from '../../policy/access/user-access';
import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { confers } from '../../policy/roles/roles';
import type { Account } from '../../policy/sudoers/match-accounts';

export interface RoleCell {
  readonly role: Role;
  readonly mark: 'held' | 'aggregate' | 'sudo' | 'cut' | 'unknown';
  /** It comes from a line that names the role or a holder of it, and not from "run as anyone" or a doubt. */
  readonly named: boolean;
}

/** A user's cells in the role columns of the access matrix. */
export function roleCellsOf(policy: Policy, account: Account): RoleCell[] {
  const roles = singleRolesOf(policy);
  const found = new Map(roleAccessOf(policy, account).map((access) => [access.role, access]));
  const isInDoubt = (role: Role): boolean =>
    privilegeAnswer(policy, account, { kind: 'role', role }, new RouteFinder(policy, account)).verdict ===
    'unknown';
  // A doubt such as NIS is about the user and not the role, so one question shows whether to ask them all.
  const lacking = roles.filter(({ name }) => !found.has(name));
  const mayDoubt = account.uid === 0n || lacking.slice(0, 1).some(isInDoubt);

  return roles.flatMap((role): RoleCell[] => {
    const access = found.get(role.name);
    if (!access) return mayDoubt && isInDoubt(role) ? [{ role, mark: 'unknown', named: false }] : [];
    const named = access.how !== 'sudo' || access.answer.throughSudo.some(({ blanket }) => !blanket);
    return [{ role, mark: markOf(policy, account, role, access), named }];
  });
}

function markOf(policy: Policy, account: Account, role: Role, { how, answer }: RoleAccess): RoleCell['mark'] {
  if (how === 'bsd44') return 'held';
  if (how === 'cut') return 'cut';
  if (how === 'sudo') return answer.throughSudo[0]?.certain ? 'sudo' : 'unknown';
  const conferring = loginOf(policy, account).kept.filter(({ gid }) => confers(gid, role));
  return conferring.some(({ gid }) => gid === role.value) ? 'held' : 'aggregate';
}
