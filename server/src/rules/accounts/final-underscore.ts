import { ROLE_GROUP_SUFFIX } from '../../facts/roles';
import { placeIn } from '../../policy/policy';
import { unique } from '../../util/collections';
import { quote } from '../../util/wording';
import { neverSafe } from '../never-safe';
import type { Rule } from '../rule';
import { groupLinesOf } from './parts/lines';
import { renameFixes } from './parts/rename-fixes';
import { portableName } from './parts/short-names';

export const finalUnderscore: Rule = {
  id: 'final-underscore',
  severity: 'info',
  *check(policy) {
    if (policy.platform !== 'netbsd') return;
    // Role groups end so by convention, and we generate them that way.
    const lines = groupLinesOf(policy).filter(
      ({ name: { text } }) => text.length > 1 && text.endsWith('_') && !text.endsWith(ROLE_GROUP_SUFFIX),
    );
    const [first] = lines;
    if (!first) return;
    const others = unique(lines.map(({ name }) => name.text)).length - 1;
    const subject = others === 0 ? 'ends' : `and ${others} more of this file's names end`;
    yield {
      place: placeIn(first, first.name),
      message: `${quote(first.name.text)} ${subject} in "_"`,
      help: 'that works, but /etc/security wants a final letter or digit and reports each such name every day',
      wantsName: true,
      fixes: neverSafe(() =>
        renameFixes(policy, 'group', first.name.text, portableName(first.name.text), 'Rename'),
      ),
    };
  },
};
