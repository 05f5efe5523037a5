import { namesIn } from '../../policy/services/occurrences';
import { isSet, servicesOf } from '../../policy/services/services';
import type { Rule } from '../rule';
import { unknownNames } from './unknown-names';

export const unknownServiceAccount: Rule = {
  id: 'unknown-service-account',
  severity: 'warning',
  check(policy) {
    const variables = servicesOf(policy).flatMap(({ user, group, groups, chroot }) =>
      // Without a chroot the groups are never looked up, which has its own finding.
      (isSet(chroot) === false ? [user] : [user, group, groups]).flatMap((variable) => variable ?? []),
    );
    // A carriage return after a name has its own finding.
    const names = variables
      .filter(({ value }) => !value?.endsWith('\r'))
      .flatMap((variable) => namesIn(policy, variable.file, variable));
    return unknownNames(policy, names, 'the service cannot start');
  },
};
