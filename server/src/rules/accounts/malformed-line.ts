import type { Rule } from '../rule';
import { malformedGroupLines } from './parts/malformed-group';
import { malformedPasswdLines } from './parts/malformed-passwd';

export const malformedLine: Rule = {
  id: 'malformed-line',
  severity: 'error',
  *check(policy) {
    yield* malformedGroupLines(policy);
    yield* malformedPasswdLines(policy);
  },
};
