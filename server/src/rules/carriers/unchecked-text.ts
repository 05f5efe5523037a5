import { placeIn } from '../../policy/policy';
import { visible } from '../../util/wording';
import type { Rule } from '../rule';

export const uncheckedText: Rule = {
  id: 'unchecked-text',
  severity: 'info',
  *check(policy) {
    for (const file of policy.files.values())
      for (const { span, reason, reported } of file.fragment?.gaps ?? [])
        if (reported)
          yield {
            place: placeIn(file, span),
            message: 'the rules here were not checked',
            help: visible(reason),
          };
  },
};
