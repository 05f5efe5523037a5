import { describeQuestion, usualTarget } from '../../access/answers/ability';
import { whoCan } from '../../access/answers/decide';
import { whoCanLines } from '../../features/access/answer-text';
import { complain, print, printJson } from '../command';
import { openPolicy } from '../load';
import { abilityOf, circumstancesOf, located, placesOf, type QuestionOptions } from '../question';

export function run(words: string[], options: QuestionOptions): number {
  const { policy } = openPolicy(options);
  const [ability, circumstances] = [abilityOf(policy, words), circumstancesOf(options)];
  const users = whoCan(policy, ability, circumstances);
  const question = describeQuestion(ability, circumstances, usualTarget(policy, ability, circumstances));
  if (options.format === 'json') printJson(located(policy, { users }));
  else print(whoCanLines(users, question, placesOf(policy)).join('\n'));
  if (ability.kind === 'group' && ability.name === 'root' && options.format !== 'json')
    complain('that is the group root: "rbac-policy routes" says who can become the user');
  return 0;
}
