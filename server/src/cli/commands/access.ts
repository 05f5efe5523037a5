import { unknownUserNotes } from '../../access/answers/decide';
import { accessOf } from '../../access/answers/user-access';
import { accountNamed } from '../../access/match/accounts';
import { accessLines } from '../../features/access/answer-text';
import { print, printJson, UsageError } from '../command';
import { openPolicy } from '../load';
import { circumstancesOf, located, placesOf, type QuestionOptions } from '../question';

export function run([user = '']: string[], options: QuestionOptions): number {
  if (user === '') throw new UsageError('name a user');
  const { policy } = openPolicy(options);
  const account = accountNamed(policy, user);
  const found = accessOf(policy, account, { host: circumstancesOf(options).host, uncertain: true });
  const access = { ...found, notes: [...unknownUserNotes(policy, account.name), ...found.notes] };
  if (options.format === 'json') printJson(located(policy, access));
  else print(accessLines(access, placesOf(policy)).join('\n'));
  return 0;
}
