import type { Rule } from '../rule';
import { malformedGroupLines } from './malformed-group';
import { malformedPasswdLines } from './malformed-passwd';

export const malformedLine: Rule = {
  id: 'malformed-line',
  severity: 'error',
  *check(policy) {
    yield* malformedGroupLines(policy);
    yield* malformedPasswdLines(policy);
  },
};
