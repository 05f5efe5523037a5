// A home is the folder that names a policy. These functions tell, from names alone, which home a file has.
import { CONFIG_FILE_NAME } from '../syntax/config/parse';
import { addIfNew } from '../util/collections';
import { baseName, join, parentOf } from '../util/paths';
import { DROP_IN_FOLDER, kindOf, MAIN_FILES, SYSTEM_FOLDERS } from './file-kinds';
import type { Reader } from './reader';

export function homeOf(reader: Reader, path: string): string {
  const parent = parentOf(path);
  const folder = isSubfolder(path) && !hasConfig(reader, parent) ? parentOf(parent) : parent;
  const root = systemRootOf(folder);
  if (root === undefined || hasConfig(reader, folder)) return folder;
  const etc = join(root, 'etc');
  return isTop(root) || hasConfig(reader, etc) || isRivalOf(reader, root, etc) ? etc : root;
}

/** Whether a file stands in a folder that is part of the layout, such as sudoers.d. */
function isSubfolder(path: string): boolean {
  const folder = baseName(parentOf(path));
  if (folder === 'defaults') return kindOf(path) === 'rc.conf' || kindOf(path) === 'security.conf';
  return (
    folder === DROP_IN_FOLDER || folder === 'rc.conf.d' || (folder === 'mtree' && kindOf(path) === 'mtree')
  );
}

/** The host's root, if the folder is one of its system folders. */
export function systemRootOf(folder: string): string | undefined {
  const suffix = SYSTEM_FOLDERS.findLast((suffix) => folder.endsWith(`/${suffix}`));
  return suffix && join(folder, suffix.replace(/[^/]+/g, '..'));
}

/** The folders that hold a home's files, the likeliest first. */
export function foldersOf(reader: Reader, home: string): string[] {
  const root = systemRootOf(home) ?? home;
  const etc = join(root, 'etc');
  if (home === root && (hasConfig(reader, etc) || isRivalOf(reader, root, etc))) return [home];
  const system = SYSTEM_FOLDERS.filter((folder) => hasFolders(reader, root, folder)).map((folder) =>
    join(root, folder),
  );
  // On macOS, /etc is a link to /private/etc.
  const real = new Set([reader.realPath(home)]);
  return [home, ...system.filter((folder) => addIfNew(real, reader.realPath(folder)))];
}

function hasFolders(reader: Reader, root: string, relative: string): boolean {
  let folder = root;
  return relative.split('/').every((name) => reader.hasFolder((folder = join(folder, name))));
}

/** Whether a folder starts a policy of its own, so that an outer one must not take its files. */
export function isHome(reader: Reader, folder: string): boolean {
  return foldersOf(reader, folder).some((candidate) => {
    const entries = reader.entries(candidate);
    const hasMainFile = MAIN_FILES.some(
      (name) => entries.get(name) === 'file' && kindOf(join(candidate, name)),
    );
    return hasMainFile || entries.has(CONFIG_FILE_NAME) || entries.has(DROP_IN_FOLDER);
  });
}

export function hasConfig(reader: Reader, folder: string): boolean {
  return reader.entries(folder).has(CONFIG_FILE_NAME);
}

/** A group file beside etc/ and another in it are two hosts. */
function isRivalOf(reader: Reader, root: string, etc: string): boolean {
  return MAIN_FILES.some((name) => reader.hasFile(join(root, name)) && reader.hasFile(join(etc, name)));
}

export function isTop(folder: string): boolean {
  return parentOf(folder) === folder;
}

/** The folders above a path, the nearest first. */
export function ancestorsOf(path: string): string[] {
  const folders = [parentOf(path)];
  for (let folder = parentOf(path); !isTop(folder);) folders.push((folder = parentOf(folder)));
  return folders;
}
