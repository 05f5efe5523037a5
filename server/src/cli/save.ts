// How commands show and save changes.
import { toShownPath } from '../disk/paths';
import { WriteError, writeFiles, type FileWrite } from '../disk/write';
import type { FileKind } from '../policy/policy';
import type { Finding } from '../rules/rule';
import { hideHashes, hidePassword } from '../util/hashes';
import { inOneLine, visible } from '../util/wording';
import type { Draft } from '../workspace/draft';
import { newError } from '../workspace/fix-all';
import { colors, UsageError } from './command';
import { unifiedDiff } from './patch';
import { checkPaths } from './selection';

/** The files that a draft really changes. */
export function writesOf({ original, workspace, states }: Draft): FileWrite[] {
  return [...states].flatMap(([path, { movedFrom }]) => {
    const [before, after] = [original.contentOf(movedFrom ?? path), workspace.contentOf(path)];
    const same = !movedFrom && before?.text === after?.text && before?.encoding === after?.encoding;
    return after && !same ? [{ path, movedFrom, before, after }] : [];
  });
}

/** Refuses a draft that gives the policies of some paths an error that they did not have. */
export function refuseNewErrors(draft: Draft, paths: readonly string[], kind?: FileKind): void {
  refuseIfWorse(checkPaths(draft.original, paths, kind).all, checkPaths(draft.workspace, paths, kind).all);
}

export function refuseIfWorse(before: readonly Finding[], after: readonly Finding[]): void {
  const error = newError(before, after);
  if (error)
    throw new UsageError(
      `no file was changed, because ${toShownPath(error.place.path)} would get an error: ${inOneLine(error)}`,
    );
}

/** Writes a draft: every file or none. Gives the paths written, as output shows them. */
export function save(draft: Draft): string[] {
  const writes = writesOf(draft);
  try {
    writeFiles(writes);
  } catch (error) {
    throw error instanceof WriteError ? new UsageError(error.message) : error;
  }
  return writes.map(({ path }) => toShownPath(path));
}

/** A draft as a unified diff, with passwords masked and control characters spelt out. */
export function diffOf(draft: Draft, paint = true): string {
  const lines = writesOf(draft).flatMap((write) => {
    const kind = draft.workspace.policyFor(write.path)?.files.get(write.path)?.kind;
    // A file whose name does not tell its kind may well hold passwords.
    const hide =
      kind === undefined || kind === 'group' || kind.endsWith('passwd') ? hidePassword : hideHashes;
    const [oldName, newName, ...hunks] = patchOf(write).replace(/\n$/, '').split('\n');
    const body = hunks.map((line) => (/^[-+ ]/.test(line) ? line.charAt(0) + hide(line.slice(1)) : line));
    const recoded =
      write.before && write.before.encoding !== write.after.encoding ? ['\\ Saved as UTF-8'] : [];
    return [oldName ?? '', newName ?? '', ...body, ...recoded];
  });
  const shown = lines.map((line) => line.split('\t').map(visible).join('\t'));
  return (paint ? shown.map(painted) : shown).join('\n');
}

function patchOf({ path, movedFrom, before, after }: FileWrite): string {
  const oldName = before ? `a/${toShownPath(movedFrom ?? path)}` : '/dev/null';
  return unifiedDiff(oldName, `b/${toShownPath(path)}`, before?.text ?? '', after.text);
}

function painted(line: string): string {
  if (line.startsWith('+')) return colors.green(line);
  return line.startsWith('-') ? colors.red(line) : line;
}
