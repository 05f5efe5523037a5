import { existsSync } from 'node:fs';
import { toEnginePath, toShownPath } from '../../disk/paths';
import type { Change } from '../../edits/change';
import { CONFIG_FILE_NAME } from '../../syntax/config/parse';
import { join } from '../../util/paths';
import { listOf, visible } from '../../util/wording';
import { Draft } from '../../workspace/draft';
import { type CommonOptions, print, printJson, UsageError } from '../command';
import { isFolder, openWorkspace } from '../load';
import { save } from '../save';
import { starterFiles } from './init-starter';

export function run([given]: string[], options: CommonOptions): number {
  const folder = toEnginePath(given ?? options.policy);
  const workspace = openWorkspace(options, [folder]);
  const exists = existsSync(folder);
  if (exists && !isFolder(workspace, folder)) throw new UsageError(`${toShownPath(folder)} is not a folder`);

  const has = (name: string): boolean => workspace.exists(join(folder, name));
  const policies = exists ? workspace.policiesUnder(folder) : [];
  const starter = starterFiles(options.platform ?? 'netbsd');
  const isNew = policies.length === 0 && !starter.some(([name]) => has(name));
  // A guess is not written down, and neither is one host's platform for several.
  const [only] = policies.length === 1 ? policies : [];
  const platform =
    options.platform ?? (isNew ? 'netbsd' : only?.platformSource === 'detected' ? only.platform : undefined);
  const config = `${JSON.stringify({ platform, sudoVersion: options.sudoVersion, rules: {} }, undefined, 2)}\n`;

  const files = has(CONFIG_FILE_NAME) ? [] : [[CONFIG_FILE_NAME, config] as const, ...(isNew ? starter : [])];
  const changes = files.map(([name, text]): Change => ({ kind: 'create', path: join(folder, name), text }));
  const created = save(new Draft(workspace).with(changes));
  if (options.format === 'json') printJson({ created });
  else if (created.length > 0) print(visible(`Created ${listOf(created)}.`));
  else
    print(visible(`${toShownPath(join(folder, CONFIG_FILE_NAME))} exists already, so nothing was created.`));
  return 0;
}
