import { lstatSync, mkdirSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { groupBy } from '../util/collections';
import { parentOf } from '../util/paths';
import { isUnreadable, type Content } from '../workspace/file-system';
import { diskFileSystem } from './disk-file-system';
import { encode } from './encoding';
import { causeOf } from './errors';
import { toEnginePath, toShownPath } from './paths';
import { writeBeside } from './replacement';

export interface FileWrite {
  readonly path: string;
  /** The file's name before, if it is being renamed. */
  readonly movedFrom?: string | undefined;
  /** What the file held when it was read. Undefined for a new file. */
  readonly before: Content | undefined;
  readonly after: Content;
}

export class WriteError extends Error {}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Writes all the files or none. Every new text is on the disk, with its file's mode and owner, before the first
 * takes a file's place. If one then cannot, those before it are put back.
 */
export function writeFiles(writes: readonly FileWrite[]): void {
  for (const write of writes) checkWritable(write);
  const undoing: { path: string; undo: () => void }[] = [];
  let current = '';
  // With a listener, a signal waits until this is done.
  const wait = (): void => {};
  for (const signal of SIGNALS) process.on(signal, wait);
  try {
    const staged = writes.map((write) => {
      const { path, movedFrom, before, after } = write;
      current = path;
      const folder = before ? undefined : mkdirSync(parentOf(path), { recursive: true });
      if (folder) undoing.push({ path: folder, undo: () => removeFolders(parentOf(path), folder) });
      const source = diskFileSystem.realPath(movedFrom ?? path);
      const temporary = writeBeside(source, encode(after), before && statSync(source));
      undoing.push({ path: temporary, undo: () => rmSync(temporary, { force: true }) });
      return { ...write, source, temporary };
    });
    checkLinks(staged);
    // Flushing takes a while, in which somebody else may have saved.
    for (const write of writes) checkWritable(write);

    for (const { path, movedFrom, before, source, temporary } of staged) {
      current = path;
      renameSync(temporary, source);
      const undo = (): void =>
        before ? renameSync(writeBeside(source, encode(before), statSync(source)), source) : rmSync(path);
      undoing.push({ path, undo });
      if (!movedFrom) continue;
      renameSync(movedFrom, path);
      undoing.push({ path, undo: () => renameSync(path, movedFrom) });
    }
  } catch (error) {
    const stuck = undoing.toReversed().filter(({ undo }) => !succeeds(undo));
    if (error instanceof WriteError) throw error;
    const outcome = stuck.length
      ? `${stuck.map((step) => toShownPath(step.path)).join(', ')} could not be put back`
      : 'no file was changed';
    throw new WriteError(`cannot write ${toShownPath(current)}: ${causeOf(error)}; ${outcome}`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}

/** Links can give one file two names, and the later text would undo the earlier. */
function checkLinks(writes: readonly (FileWrite & { readonly source: string })[]): void {
  for (const [first, ...others] of groupBy(writes, ({ source }) => source).values()) {
    const rival = others.find(({ after }) => after.text !== first?.after.text);
    if (first && rival)
      throw new WriteError(
        `${toShownPath(first.path)} and ${toShownPath(rival.path)} are one file, and would get different texts; no file was changed`,
      );
  }
}

function removeFolders(innermost: string, outermost: string): void {
  for (let folder = innermost; folder.length >= toEnginePath(outermost).length; folder = parentOf(folder))
    rmdirSync(folder);
}

function checkWritable({ path, movedFrom, before }: FileWrite): void {
  const source = movedFrom ?? path;
  const refuse = (cause: string): never => {
    throw new WriteError(`${toShownPath(source)} ${cause}; no file was changed`);
  };
  if ((movedFrom || !before) && succeeds(() => lstatSync(path)))
    refuse(movedFrom ? `would replace ${toShownPath(path)}` : 'already exists');
  if (!before) return;
  const now = diskFileSystem.read(source);
  if (!now || isUnreadable(now) || !encode(now).equals(encode(before)))
    refuse('has changed since it was read');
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

function succeeds(action: () => unknown): boolean {
  try {
    return action() !== false;
  } catch {
    return false;
  }
}
