import { isDefaultsFile, isOn } from '../../policy/services/services';
import { listOf, quote } from '../../util/wording';
import type { Rule } from '../rule';
import { reportOn, rootCallersOf } from './caller-report';

export const rootDaemon: Rule = {
  id: 'root-daemon',
  severity: 'info',
  check: (policy) =>
    rootCallersOf(policy, 'daemon')
      // Where only the shell could tell whether it runs, or as whom, the plan of `migrate` says so.
      .filter(
        ({ starter, service: { user } }) =>
          isOn(starter) && !isDefaultsFile(starter.file) && (!user || user.value !== undefined),
      )
      .map((caller) =>
        reportOn(policy, caller, `${quote(caller.name)} runs as root`, () => {
          const roles = listOf(caller.roles.map(({ group }) => quote(group)));
          return `it needs only ${roles}, so give it a user of its own, who must be able to write its pid file and data`;
        }),
      ),
};
