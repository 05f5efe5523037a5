// What a search passes over: the patterns of .gitignore and .ignore, and `exclude` in the configuration.
import ignore, { type Ignore } from 'ignore';
import type { Settings } from '../policy/settings';
import { CONFIG_FILE_NAME } from '../syntax/config/parse';
import { derived } from '../util/derived';
import { join, withSlash } from '../util/paths';
import { isUnreadable } from './file-system';
import { ancestorsOf, hasConfig } from './homes';
import type { Reader } from './reader';

export interface Filter {
  readonly folder: string;
  readonly patterns: Ignore;
}

export function filterOf(folder: string, patterns: string | readonly string[]): Filter {
  return { folder, patterns: ignore({ allowRelativePaths: true, ignorecase: false }).add(patterns) };
}

/** The nearest filter that has an opinion decides. A folder's path ends in "/". */
export function isIgnored(filters: readonly Filter[], path: string): boolean {
  for (const { folder, patterns } of filters.toReversed()) {
    const { ignored, unignored } = patterns.test(path.slice(withSlash(folder).length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The `exclude` of a folder's configuration, if it has one. */
export function exclusionsIn(reader: Reader, folder: string): Filter[] {
  const config = hasConfig(reader, folder)
    ? reader.parse(join(folder, CONFIG_FILE_NAME), 'config')
    : undefined;
  const { exclude }: Settings = config && !isUnreadable(config) ? config.tree.settings : {};
  return exclude ? [{ folder, patterns: compiled(exclude) }] : [];
}

const compiled = derived((patterns: readonly string[]) => filterOf('', patterns).patterns);

/** Those of every configuration above a path, the outermost first. */
export function exclusionsAbove(reader: Reader, path: string): Filter[] {
  return ancestorsOf(path)
    .reverse()
    .flatMap((folder) => exclusionsIn(reader, folder));
}

/** Makes a test of whether git tracks a file, or anything in a folder. The index is read on first use. */
export function trackingTest(reader: Reader, workTree: string): (path: string) => boolean {
  let tracked: Set<string> | 'unknown' | undefined;
  return (path) => {
    tracked ??= withFolders(reader.tracked(workTree) ?? []);
    return tracked === 'unknown' || tracked.has(path.slice(withSlash(workTree).length));
  };
}

function withFolders(paths: readonly string[] | 'unknown'): Set<string> | 'unknown' {
  if (paths === 'unknown') return paths;
  const all = new Set(paths);
  for (const path of all) if (path.includes('/')) all.add(path.slice(0, path.lastIndexOf('/')));
  return all;
}
