import { deleteLinesIn } from '../../edits/change';
import { accountsOf } from '../../policy/accounts/accounts';
import { placeIn } from '../../policy/policy';
import { textOf } from '../../util/text';
import { countOf } from '../../util/wording';
import type { Rule } from '../rule';

export const groupFileComment: Rule = {
  id: 'group-file-comment',
  severity: 'info',
  *check(policy) {
    const { group } = policy;
    const { remarkLines } = accountsOf(policy);
    const [first] = remarkLines;
    // A file of blank lines is a new one, with nothing to warn of yet.
    if (policy.platform !== 'netbsd' || !group?.text.trim() || !first) return;
    const count = countOf(remarkLines.length, 'comment or blank line', 'comments or blank lines');
    yield {
      place: placeIn(group, first),
      message: `this file has ${count}`,
      help: 'NetBSD skips such a line only because it is no valid group, and /etc/security reports it every day',
      fixes() {
        const blanks = remarkLines.filter((line) => textOf(group.text, line).trim() === '');
        const changes = blanks.map((line) => deleteLinesIn(group, line));
        return changes.length > 0
          ? [{ title: 'Remove the blank lines', safe: true, notOnSave: true, changes }]
          : [];
      },
    };
  },
};
