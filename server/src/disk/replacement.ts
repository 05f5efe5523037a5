import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  rmSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { join, parentOf } from '../util/paths';

/**
 * Writes bytes to a new file beside `path`, ready to be renamed onto it, with the mode and owner of `like`.
 * write-file-atomic would take a short write, as on a full disk, for a whole one.
 */
export function writeBeside(path: string, bytes: Buffer, like: Stats | undefined): string {
  // sudo passes over a name with a dot, should this stand among drop-ins.
  const temporary = join(parentOf(path), `.rbac-policy-${randomBytes(6).toString('hex')}`);
  const descriptor = openSync(temporary, 'wx', like ? 0o600 : 0o666);
  try {
    try {
      writeFileSync(descriptor, bytes);
      if (like) copyOwnership(descriptor, like);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
  return temporary;
}

/** Some file systems refuse these calls, so each is made only if it is needed. */
function copyOwnership(descriptor: number, { uid, gid, mode }: Stats): void {
  const made = fstatSync(descriptor);
  if (made.uid !== uid || made.gid !== gid) fchownSync(descriptor, uid, gid);
  if (made.mode !== mode) fchmodSync(descriptor, mode & 0o7777);
}
