import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { parentOf } from '../util/paths';
import type { Content } from '../workspace/file-system';
import { encode } from './encoding';
import { causeOf } from './errors';
import { toShownPath } from './paths';

export interface FileWrite {
  readonly path: string;
  /** The file's name before, if it is being renamed. */
  readonly movedFrom?: string | undefined;
  /** What the file held when it was read. Undefined for a new file. */
  readonly before: Content | undefined;
  readonly after: Content;
}

export class WriteError extends Error {}

/**
 * Writes all the files or none. Each is replaced atomically and keeps its mode and owner. If one fails, those
 * before it are put back.
 */
export function writeFiles(writes: readonly FileWrite[]): void {
  for (const write of writes) checkWritable(write);
  const undoing: { path: string; undo: () => void }[] = [];
  for (const { path, movedFrom, before, after } of writes) {
    try {
      if (movedFrom) {
        renameSync(movedFrom, path);
        undoing.push({ path, undo: () => renameSync(path, movedFrom) });
      }
      if (!before) mkdirSync(parentOf(path), { recursive: true });
      replace(path, after);
      undoing.push({ path, undo: () => (before ? replace(path, before) : rmSync(path)) });
    } catch (error) {
      const stuck = undoing.toReversed().filter(({ undo }) => !succeeds(undo));
      const outcome = stuck.length
        ? `${stuck.map((step) => toShownPath(step.path)).join(', ')} could not be put back`
        : 'no file was changed';
      throw new WriteError(`cannot write ${toShownPath(path)}: ${causeOf(error)}; ${outcome}`);
    }
  }
}

function checkWritable({ path, movedFrom, before }: FileWrite): void {
  const source = movedFrom ?? path;
  const refuse = (cause: string): never => {
    throw new WriteError(`${toShownPath(source)} ${cause}; no file was changed`);
  };
  if ((movedFrom || !before) && existsSync(path))
    refuse(movedFrom ? `would replace ${toShownPath(path)}` : 'already exists');
  if (!before) return;
  if (!succeeds(() => readFileSync(source).equals(encode(before)))) refuse('has changed since it was read');
  if (!canKeepOwner(source)) refuse('has an owner or group that you cannot give to its replacement');
}

/** A replacement is a new file, and only root can give one away. */
function canKeepOwner(path: string): boolean {
  const user = process.geteuid?.();
  if (user === undefined || user === 0) return true;
  const { uid, gid } = statSync(path);
  return (
    uid === user && (gid === statSync(parentOf(path)).gid || (process.getgroups?.() ?? []).includes(gid))
  );
}

function replace(path: string, content: Content): void {
  writeFileAtomic.sync(path, encode(content));
}

function succeeds(action: () => unknown): boolean {
  try {
    return action() !== false;
  } catch {
    return false;
  }
}
