import { placeIn, type Policy } from '../../../policy/policy';
import { entriesIn } from '../../../policy/sudoers/entries';
import { quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';
import { judgedFiles } from './judged';

export const uncheckedInclude: Rule = { id: 'unchecked-include', severity: 'info', check };

function* check(policy: Policy): Iterable<Report> {
  for (const file of judgedFiles(policy)) {
    for (const { entry } of entriesIn(file, 'include')) {
      const { status, reason } = policy.includes.get(entry) ?? {};
      if (status !== 'unchecked') continue;
      const message = `${quote(entry.path.text)} is unchecked`;
      const help = `its rules and aliases are unknown here: ${reason}`;
      yield { place: placeIn(file, entry.path), message, help };
    }
  }
}
