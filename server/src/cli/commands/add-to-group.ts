import { planAddition } from '../../workspace/account-plans';
import { carryOut, type PlanOptions } from '../account-plan';
import { openPolicy } from '../load';

export function run([user = '', group = '']: string[], options: PlanOptions): number {
  const { workspace, policy } = openPolicy(options);
  return carryOut(workspace, planAddition(workspace, policy, user, group), options);
}
