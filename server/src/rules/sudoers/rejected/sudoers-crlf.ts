import { conversionFix } from '../../../edits/change';
import { placeIn, type Policy } from '../../../policy/policy';
import { countOf } from '../../../util/wording';
import type { Report, Rule } from '../../rule';
import { judgedFiles } from './judged';

export const sudoersCrlf: Rule = { id: 'sudoers-crlf', severity: 'error', check };

const MOST_RELATED = 20;

function* check(policy: Policy): Iterable<Report> {
  for (const file of judgedFiles(policy)) {
    const [first, ...others] = file.tree.problems.filter(({ code }) => code === 'crlf');
    if (!first) continue;
    const more =
      others.length > 0 ? ` (${countOf(others.length, 'more line fails', 'more lines fail')} too)` : '';
    yield {
      place: placeIn(file, first),
      message: first.message,
      help: first.help + more,
      related: others
        .slice(0, MOST_RELATED)
        .map((other) => ({ place: placeIn(file, other), message: 'rejected for the same reason' })),
      fixes: () => [conversionFix(file, 'Save with LF line endings (rejected lines then take effect)')],
    };
  }
}
