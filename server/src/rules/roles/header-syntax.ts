import { repairIn } from '../../edits/change';
import { placeIn } from '../../policy/policy';
import { rolesOf } from '../../policy/roles/roles';
import type { Rule } from '../rule';

export const headerSyntax: Rule = {
  id: 'header-syntax',
  severity: 'error',
  *check(policy) {
    for (const { file, problem } of rolesOf(policy).problems) {
      yield {
        place: placeIn(file, problem),
        message: problem.message,
        help: problem.help,
        fixes: () =>
          (problem.repairs ?? []).map((repair) =>
            repairIn(file, repair, 'may change which roles are defined'),
          ),
      };
    }
  },
};
