import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { describeCarrier, reportOn, rootCallersOf } from './caller-report';

export const setuidRoot: Rule = {
  id: 'setuid-root',
  severity: 'info',
  check: (policy) =>
    rootCallersOf(policy, 'setuid').map((caller) =>
      reportOn(
        policy,
        caller,
        `${quote(caller.name)} is setuid root`,
        () =>
          `a fault in it gives away the whole host, so make it setgid to ${describeCarrier(policy, caller).words}`,
      ),
    ),
};
