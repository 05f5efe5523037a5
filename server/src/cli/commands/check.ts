import { openWorkspace } from '../load';
import { report } from '../report';
import { checkPaths, pathsGiven, statusOf, type SelectionOptions } from '../selection';

export interface CheckOptions extends SelectionOptions {
  readonly strict?: boolean;
}

export function run(args: string[], options: CheckOptions): number {
  const paths = pathsGiven(args, options);
  const outcome = checkPaths(openWorkspace(options, paths), paths, options.kind);
  report(outcome, options.format);
  return statusOf(outcome, options.strict);
}
