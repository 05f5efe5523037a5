import { formattingOf } from '../../server/src/features/format';
import { applyEdits } from '../../server/src/util/text';
import { policyOf } from './policy';

export function formatted(sudoers, options = {}) {
  const policy = policyOf({ sudoers }, options);
  return applyEdits(sudoers, formattingOf(policy, policy.sudoers[0]));
}
