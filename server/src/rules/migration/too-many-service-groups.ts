import { limitsOf } from '../../policy/accounts/limits';
import { placeIn } from '../../policy/policy';
import { groupsIn, isSet, servicesOf } from '../../policy/services/services';
import type { Rule } from '../rule';

export const tooManyServiceGroups: Rule = {
  id: 'too-many-service-groups',
  severity: 'error',
  *check(policy) {
    for (const { groups, chroot } of servicesOf(policy)) {
      const [count, limit] = [groupsIn(groups).length, limitsOf(policy).groupsPerUser];
      if (!groups || !isSet(chroot) || count <= limit) continue;
      yield {
        place: placeIn(groups.file, groups.valueSpan),
        message: `${groups.name} lists ${count} groups, and chroot refuses more than ${limit}`,
        help: 'the service cannot start, so drop some or join roles in an aggregate',
      };
    }
  },
};
