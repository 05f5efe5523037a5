import { toShownPath } from '../../disk/paths';
import { editIn, type Change } from '../../edits/change';
import { formattingOf } from '../../features/format';
import { hideHashes } from '../../util/hashes';
import { countOf, visible } from '../../util/wording';
import { Draft } from '../../workspace/draft';
import { complain, print, printJson } from '../command';
import { openWorkspace, STDIN } from '../load';
import { save, writesOf } from '../save';
import { pathsGiven, select, type SelectionOptions } from '../selection';
import { writeOutput } from '../streams';

interface FormatOptions extends SelectionOptions {
  readonly check?: boolean;
}

export function run(args: string[], options: FormatOptions): number {
  const paths = pathsGiven(args, options);
  const workspace = openWorkspace(options, paths);
  const { selected, gaps } = select(workspace, paths, paths.includes(STDIN) ? 'sudoers' : options.kind);
  const failures = [...gaps];
  const changes = new Map<string, Change[]>();
  for (const [policy, wanted] of selected) {
    // A file that is named is formatted without those that it includes.
    const isAsked = (path: string): boolean =>
      wanted.has(path) && (paths.includes(path) || !paths.some((one) => policy.files.has(one)));
    for (const { path, reason } of policy.unreadable)
      if (isAsked(path)) failures.push(`cannot read ${toShownPath(path)}: ${reason}`);
    for (const file of [...policy.files.values()].filter(({ path }) => isAsked(path))) {
      const isNamed = paths.includes(file.path);
      const isGuess = policy.uncertain || policy.skippedDropIns.some(({ path }) => path === file.path);
      const edits = isNamed || !isGuess ? formattingOf(policy, file) : undefined;
      if (edits)
        changes.set(
          file.path,
          edits.map((edit) => editIn(file, edit)),
        );
      else if (isNamed)
        complain(`${toShownPath(file.path)} is left as it is: only plain sudoers files are formatted`);
    }
  }

  const draft = new Draft(workspace).with([...changes.values()].flat());
  const files = writesOf(draft).map(({ path }) => toShownPath(path));
  const isFilter = paths.includes(STDIN) && !options.check;
  if (!options.check && !isFilter) save(draft);
  if (isFilter) {
    const text = draft.workspace.contentOf(STDIN)?.text ?? '';
    if (hideHashes(text) !== text)
      failures.push('standard input holds a password hash, which is never printed: format the file in place');
    if (failures.length === 0) writeOutput(text);
  } else if (options.format === 'json') printJson({ files });
  else {
    const verb = options.check ? 'would change' : 'changed';
    print(
      [...files.map(visible), `${files.length} of ${countOf(changes.size, 'sudoers file')} ${verb}.`].join(
        '\n',
      ),
    );
  }
  failures.forEach(complain);
  return failures.length > 0 ? 2 : options.check && files.length > 0 ? 1 : 0;
}
