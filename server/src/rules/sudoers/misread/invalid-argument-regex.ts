import { sudoOf } from '../../../facts/sudo-behaviours';
import { placeIn } from '../../../policy/policy';
import { entriesWith } from '../../../policy/sudoers/entries';
import { regexFault } from '../../../syntax/sudoers/regex';
import type { Rule } from '../../rule';
import { argumentsAmong, hasRegexArguments } from '../written';

const withCaret = entriesWith(/\^/);

export const invalidArgumentRegex: Rule = {
  id: 'invalid-argument-regex',
  severity: 'warning',
  *check(policy) {
    if (!sudoOf(policy).readsRegexes) return;
    for (const { file, item } of argumentsAmong(withCaret(policy))) {
      const fault = hasRegexArguments(item) ? regexFault(item.args.text) : undefined;
      if (!fault) continue;
      yield {
        place: placeIn(file, item.args),
        message: `this regular expression is invalid (${fault})`,
        help: `visudo does not check it, but it matches no arguments, so the command is never ${item.negated ? 'denied' : 'allowed'} by it; correct the expression`,
      };
    }
  },
};
