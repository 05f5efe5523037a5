import { placeIn } from '../../policy/policy';
import type { Rule } from '../rule';

export const assumedTemplate: Rule = {
  id: 'assumed-template',
  severity: 'info',
  *check(policy) {
    for (const file of policy.files.values()) {
      const span = file.fragment?.assumed;
      const message = 'this file is checked as a template, since it is broken as it stands';
      const help = 'fill it in before you install it, and give it a suffix such as .j2';
      if (span) yield { place: placeIn(file, span), message, help };
    }
  },
};
