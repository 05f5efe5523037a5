import { accountNamed } from '../../access/match/accounts';
import { isKnownUser } from '../../access/users';
import { accountsOf } from '../../policy/accounts/accounts';
import { placeIn, type Policy } from '../../policy/policy';
import { stringOfSetting, stringsOfSetting } from '../../syntax/config/parse';
import { closest } from '../../util/spelling';
import { quote } from '../../util/wording';
import type { Report, Rule } from '../rule';
import { testedExpectations } from './expectations';

export const invalidExpectation: Rule = { id: 'invalid-expectation', severity: 'error', check };

function* check(policy: Policy): Iterable<Report> {
  const { config } = policy;
  if (!config) return;
  for (const { expectation, fault, breaches } of testedExpectations(policy)) {
    if (fault) yield { place: fault.place, message: 'this expectation is not checked', help: fault.message };
    const { userNames, hasNisUsers } = accountsOf(policy);
    if (fault || breaches.length > 0 || policy.passwd.length === 0 || hasNisUsers) continue;

    // A misspelt user can do nothing, so what is expected of them would hold for ever.
    const users = [
      ...stringOfSetting(expectation, 'user'),
      ...stringOfSetting(expectation, 'as'),
      ...stringsOfSetting(expectation.only),
    ];
    for (const written of users.filter(({ text }) => !isKnownUser(policy, accountNamed(policy, text).name))) {
      const guess = closest(written.text, userNames);
      const way = guess === undefined ? 'correct the name, or remove it' : `did you mean ${quote(guess)}?`;
      yield {
        place: placeIn(config, written),
        severity: 'warning',
        message: `no file names the user ${quote(written.text)}`,
        help: `this expectation may not test what was meant: ${way}`,
      };
    }
  }
}
