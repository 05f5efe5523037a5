import { placeIn } from '../../policy/policy';
import { unique } from '../../util/collections';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { groupLinesOf } from './parts/lines';

export const finalUnderscore: Rule = {
  id: 'final-underscore',
  severity: 'info',
  *check(policy) {
    if (policy.platform !== 'netbsd') return;
    const lines = groupLinesOf(policy).filter(({ name }) => name.text.length > 1 && name.text.endsWith('_'));
    const [first] = lines;
    if (!first) return;
    const others = unique(lines.map(({ name }) => name.text)).length - 1;
    const subject = others === 0 ? 'ends' : `and ${others} more of this file's names end`;
    yield {
      place: placeIn(first, first.name),
      message: `${quote(first.name.text)} ${subject} in "_"`,
      help: 'that works, but /etc/security wants a final letter or digit and reports each such name every day',
    };
  },
};
