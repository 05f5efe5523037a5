import { accountNamed } from '../../access/match/accounts';
import { powerOfNamedGroup } from '../../access/routes/account-steps';
import { sudoSteps } from '../../access/routes/sudo-steps';
import { ROOT_GROUP_NAMES } from '../../facts/root-equivalents';
import { accountsOf } from '../../policy/accounts/accounts';
import { placeIn, type Policy } from '../../policy/policy';
import { listOf, quote } from '../../util/wording';
import type { Rule } from '../rule';

export const rootEquivalentGroup: Rule = {
  id: 'root-equivalent-group',
  severity: 'info',
  *check(policy) {
    for (const name of policy.group ? ROOT_GROUP_NAMES : []) {
      const power = powerOfNamedGroup(policy, name);
      if (power?.grade !== 'follows') continue;
      for (const { line, members } of accountsOf(policy).groupsByName.get(name) ?? []) {
        const others = members.filter(({ text }) => !isAdministrator(policy, text));
        if (!others[0]) continue;
        const names = others.map(({ text }) => quote(text));
        yield {
          place: placeIn(line, others[0]),
          message: `${listOf(names, 3)} can become root through group ${quote(name)}`,
          help: `it ${power.does}, with no password and no sudo rule: keep it to those whom you trust as root`,
        };
      }
    }
  },
};

/** Whether the policy says outright that a user may be root. */
function isAdministrator(policy: Policy, name: string): boolean {
  const [account, root] = [accountNamed(policy, name), accountNamed(policy, 'root')];
  if (account.uid === 0n) return true;
  const { steps } = sudoSteps(policy, account, root, policy.settings.host);
  return steps.some(({ to, grade }) => to === root && grade === 'granted');
}
