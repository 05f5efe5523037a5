import { mtreeOccurrences } from '../../policy/mtree/occurrences';
import { REJECTED } from '../../syntax/mtree/parse';
import type { Rule } from '../rule';
import { unknownNames } from './unknown-names';

export const unknownFileOwner: Rule = {
  id: 'unknown-file-owner',
  severity: 'warning',
  check: (policy) => unknownNames(policy, policy.mtree.flatMap(mtreeOccurrences), REJECTED),
};
