import { unknownUserNotes } from '../../access/answers/decide';
import { accountNamed } from '../../access/match/accounts';
import { routesTo } from '../../access/routes/routes';
import { routeLines, unknownOnce } from '../../features/access/routes-text';
import { complain, print, printJson, UsageError } from '../command';
import { openPolicy } from '../load';
import { circumstancesOf, located, placesOf, type QuestionOptions } from '../question';

interface RoutesOptions extends QuestionOptions {
  readonly to: string;
}

export function run([given]: string[], options: RoutesOptions): number {
  if (given === '' || options.to === '') throw new UsageError('name an account');
  const { policy } = openPolicy(options);
  const user = given === undefined ? undefined : accountNamed(policy, given).name;
  const all = routesTo(policy, options.to, circumstancesOf(options).host);
  const routes = all.routes.filter(
    (route) => user === undefined || route.user === user || route.user === 'ALL',
  );
  const found = {
    ...all,
    routes,
    unknown: all.unknown.filter((one) => user === undefined || one.user === user),
  };

  if (options.format === 'json')
    printJson(located(policy, { routes, notes: [...found.unseen, ...unknownOnce(found.unknown)] }));
  else print(routeLines(found, options.to, user, placesOf(policy)).join('\n'));
  for (const { text } of user === undefined ? [] : unknownUserNotes(policy, user)) complain(text);
  return 0;
}
