import ignore, { type Ignore } from 'ignore';
import { join, withSlash } from '../util/paths';
import { kindOf } from './file-kinds';
import { isUnreadable } from './file-system';
import type { Reader } from './reader';

export interface ScanLimits {
  readonly folders: number;
  /** Headers whose path does not hint at roles. Each must be read to tell, which is what a C project makes costly. */
  readonly unhintedHeaders: number;
}

export interface Scan {
  /** The shallowest first. */
  readonly paths: readonly string[];
  /** Folders that were not searched, and why. */
  readonly gaps: readonly { readonly path: string; readonly reason: string }[];
}

interface ScanFilter {
  readonly enter?: (folder: string) => boolean;
  /** By default, the files whose name says that they may belong to a policy. */
  readonly isWanted?: (path: string) => boolean;
}

interface Pending {
  readonly folder: string;
  readonly filters: readonly { readonly folder: string; readonly patterns: Ignore }[];
}

const IGNORE_FILES = ['.gitignore', '.ignore'];
const ROLE_HINT = /rbac|role/i;

/**
 * Searches below a folder, breadth first, so that a limit cuts off the deepest parts. It leaves out hidden
 * folders, node_modules, links to folders, what ignore files name, and any folder that `enter` refuses.
 */
export function scan(
  reader: Reader,
  top: string,
  limits: ScanLimits,
  { enter = () => true, isWanted = (path) => kindOf(path) !== undefined }: ScanFilter = {},
): Scan {
  const paths: string[] = [];
  const gaps: Scan['gaps'][number][] = [];
  const queue: Pending[] = [{ folder: top, filters: [] }];
  let headersLeft = limits.unhintedHeaders;

  for (const [index, { folder, filters: inherited }] of queue.entries()) {
    if (index === limits.folders) {
      gaps.push({ path: top, reason: `the search stops after ${limits.folders} folders` });
      break;
    }
    if (folder !== top && !enter(folder)) continue;
    const listing = reader.list(folder);
    if (isUnreadable(listing)) gaps.push({ path: folder, reason: listing.reason });
    if (!listing || isUnreadable(listing)) continue;

    const ignoreTexts = IGNORE_FILES.filter((name) => listing.get(name) === 'file').map((name) =>
      reader.text(join(folder, name)),
    );
    const filters = ignoreTexts.length
      ? [
          ...inherited,
          {
            folder,
            patterns: ignore({ allowRelativePaths: true, ignorecase: false }).add(ignoreTexts.join('\n')),
          },
        ]
      : inherited;
    const prefix = withSlash(folder);

    for (const [name, type] of listing) {
      const path = prefix + name;
      if (type === 'folder') {
        if (name.startsWith('.') || name === 'node_modules' || isIgnored(filters, `${path}/`)) continue;
        // An outer file that an inner one has overruled would still ignore all that the folder holds.
        queue.push({ folder: path, filters: filters.filter((filter) => !isIgnored([filter], `${path}/`)) });
      } else if (type !== 'linked-folder') {
        const unhinted = name.endsWith('.h') && !ROLE_HINT.test(path.slice(top.length));
        if (!isWanted(path) || (unhinted && headersLeft <= 0) || isIgnored(filters, path)) continue;
        if (unhinted) headersLeft--;
        paths.push(path);
      }
    }
  }
  return { paths, gaps };
}

/** The nearest ignore file that has an opinion decides. */
function isIgnored(filters: Pending['filters'], path: string): boolean {
  for (const { folder, patterns } of filters.toReversed()) {
    const { ignored, unignored } = patterns.test(path.slice(folder.length).replace(/^\//, ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
