import { existsSync } from 'node:fs';
import { toEnginePath, toShownPath } from '../../disk/paths';
import { CONFIG_FILE_NAME } from '../../syntax/config/parse';
import { join } from '../../util/paths';
import { listOf, visible } from '../../util/wording';
import { Draft } from '../../workspace/draft';
import { newPolicy } from '../../workspace/new-policy';
import { type CommonOptions, print, printJson, UsageError } from '../command';
import { isFolder, openWorkspace } from '../load';
import { save } from '../save';

export function run([given]: string[], options: CommonOptions): number {
  const folder = toEnginePath(given ?? options.policy);
  const workspace = openWorkspace(options, [folder]);
  if (existsSync(folder) && !isFolder(workspace, folder))
    throw new UsageError(`${toShownPath(folder)} is not a folder`);

  const created = save(new Draft(workspace).with(newPolicy(workspace, folder, options)));
  if (options.format === 'json') printJson({ created });
  else if (created.length > 0) print(visible(`Created ${listOf(created)}.`));
  else
    print(visible(`${toShownPath(join(folder, CONFIG_FILE_NAME))} exists already, so nothing was created.`));
  return 0;
}
