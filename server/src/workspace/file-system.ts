import type { Encoding } from '../policy/policy';

/** All the file access that the engine needs. No method throws. Paths are as in util/paths.ts. */
export interface FileSystem {
  /** Undefined if there is no such file. */
  read(path: string): Content | Unreadable | undefined;
  /** Undefined if there is no such folder. */
  list(folder: string): Listing | Unreadable | undefined;
  /** The path with every symbolic link resolved, or the path itself if it leads nowhere. */
  realPath(path: string): string;
  /** The files that git tracks in a work tree, from its top. `unknown` means that any may be. */
  tracked?(workTree: string): readonly string[] | 'unknown' | undefined;
}

export interface Content {
  readonly text: string;
  readonly encoding: Encoding;
}

export interface Unreadable {
  /** A clause: "permission denied". */
  readonly reason: string;
}

/** A link counts as what it leads to. `other` is a device, a pipe or a socket. */
export type Listing = ReadonlyMap<string, 'file' | 'folder' | 'linked-folder' | 'other'>;

export function isUnreadable(result: object | undefined): result is Unreadable {
  return result !== undefined && 'reason' in result;
}
