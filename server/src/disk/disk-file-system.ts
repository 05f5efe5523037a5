import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
} from 'node:fs';
import { join } from '../util/paths';
import type { Content, FileSystem, Listing, Unreadable } from '../workspace/file-system';
import { decode } from './encoding';
import { causeOf, codeOf } from './errors';
import { toEnginePath } from './paths';

export const LARGEST_FILE = 32 * 1024 * 1024;
export const TOO_LARGE: Unreadable = { reason: 'it is larger than the limit of 32 MiB' };

export const diskFileSystem: FileSystem = {
  read(path) {
    try {
      return readRegularFile(path);
    } catch (error) {
      return failure(error);
    }
  },

  list(folder) {
    try {
      return new Map(
        readdirSync(folder, { withFileTypes: true }).map((entry) => [entry.name, typeOf(folder, entry)]),
      );
    } catch (error) {
      return failure(error);
    }
  },

  realPath(path) {
    try {
      return toEnginePath(realpathSync.native(path));
    } catch {
      return path;
    }
  },
};

function readRegularFile(path: string): Content | Unreadable {
  // Opening a device can act on it, and opening a pipe waits for a writer.
  const stats = statSync(path);
  if (stats.isDirectory()) return { reason: 'it is a folder' };
  if (!stats.isFile()) return { reason: 'it is a device, pipe or socket, not a regular file' };
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return fstatSync(descriptor).size > LARGEST_FILE ? TOO_LARGE : decode(readFileSync(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

function typeOf(folder: string, entry: Dirent): NonNullable<ReturnType<Listing['get']>> {
  if (!entry.isSymbolicLink()) return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other';
  try {
    const stats = statSync(join(folder, entry.name));
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'linked-folder' : 'other';
  } catch {
    return 'other';
  }
}

function failure(error: unknown): Unreadable | undefined {
  const code = codeOf(error);
  if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
  return { reason: code === 'ELOOP' ? 'it is a loop of symbolic links' : causeOf(error) };
}
