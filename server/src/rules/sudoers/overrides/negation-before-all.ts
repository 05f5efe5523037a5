import { placeIn } from '../../../policy/policy';
import { entriesWithNegation } from '../../../policy/sudoers/entries';
import { forEachList } from '../../../policy/sudoers/lists';
import { textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';
import { inserting, removingItem, rewrite } from '../fixes';

export const negationBeforeAll: Rule = {
  id: 'negation-before-all',
  severity: 'warning',
  check(policy) {
    const reports: Report[] = [];
    for (const { file, entry } of entriesWithNegation(policy)) {
      // A rule's commands come one at a time, and are the concern of overridden-rule.
      forEachList(entry, (items) => {
        const denied = items.find(({ negated }) => negated);
        const all = denied && items.findLast(({ kind, negated }) => kind === 'all' && !negated);
        if (!denied || !all || all.start < denied.start || textOf(file.text, all) !== 'ALL') return;
        const written = quote(textOf(file.text, denied));
        const title = 'Put ALL first, so that the exceptions take effect';
        reports.push({
          place: placeIn(file, denied),
          message: `${written} excludes nothing`,
          help: 'the ALL after it matches too and the last match wins: put ALL first',
          related: [{ place: placeIn(file, all), message: 'this comes later, and wins' }],
          fixes: () =>
            rewrite(title, file, entry, inserting(denied.start, 'ALL, '), removingItem(items, all)),
        });
      });
    }
    return reports;
  },
};
