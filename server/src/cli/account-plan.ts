// What remove-user and add-to-group share: both print a diff, or with --write make it.
import { toShownPath } from '../disk/paths';
import { listOf, visible } from '../util/wording';
import type { AccountPlan } from '../workspace/account-plans';
import { Draft } from '../workspace/draft';
import type { Workspace } from '../workspace/workspace';
import { complain, print, printJson, UsageError, type CommonOptions } from './command';
import { diffOf, refuseNewErrors, save, writesOf } from './save';

export interface PlanOptions extends CommonOptions {
  readonly write?: boolean;
}

export function carryOut(
  workspace: Workspace,
  plan: AccountPlan | string,
  { write, format }: PlanOptions,
): number {
  if (typeof plan === 'string') throw new UsageError(plan);
  const { changes, effects, notes } = plan;
  const draft = new Draft(workspace).with(changes);
  const paths = writesOf(draft).map(({ path }) => path);
  const diff = diffOf(draft, format !== 'json');
  if (write) refuseNewErrors(draft, paths);
  const files = write ? save(draft) : paths.map((path) => toShownPath(path));
  const remarks = [...effects, ...notes.map((note) => `note: ${note}`)];

  if (format === 'json') {
    printJson({ files, written: write === true, diff, effects, notes });
  } else if (write) {
    print(
      [
        ...remarks.map(visible),
        files.length > 0 ? `Wrote ${visible(listOf(files))}.` : 'No file changes.',
      ].join('\n'),
    );
  } else {
    // Only the diff goes to standard output, so that it can be piped.
    print(diff);
    remarks.forEach(complain);
    complain(files.length > 0 ? 'nothing was written: add --write to make this change' : 'no file changes');
  }
  return 0;
}
