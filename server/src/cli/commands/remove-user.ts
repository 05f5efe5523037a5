import { planRemoval } from '../../workspace/account-plans';
import { carryOut, type PlanOptions } from '../account-plan';
import { UsageError } from '../command';
import { assertReadable, openWorkspace } from '../load';
import { pathsGiven, select } from '../selection';

export function run([name = '']: string[], options: PlanOptions): number {
  if (name === '') throw new UsageError('name a user');
  const paths = pathsGiven([], options);
  const workspace = openWorkspace(options, paths);
  const { selected, gaps } = select(workspace, paths, undefined);
  const policies = [...selected.keys()];
  // What was not read may still name the user.
  if (gaps[0]) throw new UsageError(gaps[0]);
  policies.forEach(assertReadable);
  return carryOut(workspace, planRemoval(workspace, policies, name), options);
}
