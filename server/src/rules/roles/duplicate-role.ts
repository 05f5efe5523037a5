import type { Rule } from '../rule';
import { duplicateDefinitions } from './parts/duplicate-definitions';
import { duplicateLines } from './parts/duplicate-lines';

export const duplicateRole: Rule = {
  id: 'duplicate-role',
  severity: 'error',
  *check(policy) {
    yield* duplicateDefinitions(policy);
    yield* duplicateLines(policy);
  },
};
