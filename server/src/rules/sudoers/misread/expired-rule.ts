import { deleteLinesIn, type Fix } from '../../../edits/change';
import { placeIn } from '../../../policy/policy';
import { timeRangeOf } from '../../../policy/sudoers/dates';
import { entriesWith } from '../../../policy/sudoers/entries';
import { grantsAmong, grantsOfRule, type Grant } from '../../../policy/sudoers/grants';
import type { Option } from '../../../syntax/sudoers/tree';
import type { Rule } from '../../rule';

const withEndDate = entriesWith(/NOTAFTER/);

export const expiredRule: Rule = {
  id: 'expired-rule',
  severity: 'warning',
  *check(policy) {
    const reported = new Set<Option>();
    for (const grant of grantsAmong(withEndDate(policy))) {
      const { NOTAFTER, NOTBEFORE } = grant.written.options;
      const end = NOTAFTER && !reported.has(NOTAFTER) ? timeRangeOf(NOTAFTER.value.text) : undefined;
      if (!NOTAFTER || !end) continue;
      const start = NOTBEFORE && timeRangeOf(NOTBEFORE.value.text);
      const place = placeIn(grant.file, NOTAFTER);
      if (end.latest < policy.now) {
        reported.add(NOTAFTER);
        const message = `NOTAFTER expired on ${end.text}`;
        const help = 'sudo passes over the commands that follow it: extend the date, or remove them';
        yield { place, message, help, fixes: () => removal(grant, NOTAFTER) };
      } else if (start && start.earliest > end.earliest && start.latest > end.latest) {
        reported.add(NOTAFTER);
        const message = 'NOTAFTER comes before NOTBEFORE';
        const help = `no time lies after ${start.text} and before ${end.text}: correct one of the dates`;
        yield { place, message, help };
      }
    }
  },
};

function removal({ file, rule }: Grant, expired: Option): Fix[] {
  if (grantsOfRule(file, rule).some(({ written }) => written.options.NOTAFTER !== expired)) return [];
  // No access changes, but on save this would take away a rule whose date is about to be extended.
  return [
    {
      title: 'Remove the expired rule',
      safe: true,
      elective: true,
      changes: [deleteLinesIn(file, rule)],
    },
  ];
}
