// The names that several kinds of file complete.
import { kauthCatalogue } from '../../facts/kauth';
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { rolesOf } from '../../policy/roles/roles';
import { describeKauth } from '../hover/kauth-text';
import { describeRole } from '../hover/role-text';
import type { Completion } from './completion';

/** With a passwd file, only its users: a member that it lacks is likely a typing mistake. */
export function* userCompletions(policy: Policy): Iterable<Completion> {
  const { users, userNames } = accountsOf(policy);
  for (const label of policy.passwd.length > 0 ? users.keys() : userNames)
    yield { label, kind: 'user', detail: 'user' };
}

/** Role groups count even before they are generated. */
export function* groupCompletions(policy: Policy): Iterable<Completion> {
  const { byGroup } = rolesOf(policy);
  for (const [label, [group]] of accountsOf(policy).groupsByName)
    if (!byGroup.has(label)) yield { label, kind: 'group', detail: `group ${group?.gid}` };
  yield* roleCompletions(policy, 'group');
}

export function* roleCompletions(policy: Policy, spelling: 'group' | 'constant'): Iterable<Completion> {
  for (const role of rolesOf(policy).roles)
    yield {
      label: role[spelling],
      kind: 'role',
      detail: 'role',
      documentation: () => describeRole(policy, role),
    };
}

export function* kauthCompletions(): Iterable<Completion> {
  for (const entry of kauthCatalogue().values())
    if (entry.isPrivilege)
      yield {
        label: entry.name,
        kind: 'kauth',
        detail: entry.scope,
        documentation: () => describeKauth(entry),
      };
}
