import type { Rule } from '../rule';
import { testedExpectations } from './expectations';
import { relatedTo } from './wording';

export const undecidedExpectation: Rule = {
  id: 'undecided-expectation',
  severity: 'warning',
  *check(policy) {
    for (const { expectation, place, breaches, doubts } of testedExpectations(policy)) {
      const [first] = doubts;
      if (!first || breaches.length > 0) continue;
      const lacksHost =
        (expectation.host ?? policy.settings.host) === undefined && first.text.startsWith('no host');
      const way = lacksHost ? 'set "host"' : 'add what is missing, or check it on the host';
      yield {
        place,
        message: 'the files cannot tell whether this expectation holds',
        help: `${first.text}: ${way}`,
        related: relatedTo(place, doubts),
      };
    }
  },
};
