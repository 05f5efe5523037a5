import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { describeCarrier, reportOn, rootCallersOf } from './caller-report';

export const sudoAsRoot: Rule = {
  id: 'sudo-as-root',
  severity: 'info',
  check: (policy) =>
    rootCallersOf(policy, 'sudo').map((caller) =>
      reportOn(policy, caller, `${quote(caller.name)} is granted as root`, () => {
        const { words, group = 'GROUP' } = describeCarrier(policy, caller);
        const command = caller.grant.written.spec.command.kind === 'alias' ? 'COMMAND' : caller.name;
        return `it needs only ${words}, so grant that; users then run ${quote(`sudo -g ${group} ${command}`)}, with their own file permissions`;
      }),
    ),
};
