// The files that a script writes, followed until they reach sudoers.
import { remembered } from '../../util/collections';
import { hasHole } from '../../util/holes';
import { baseName } from '../../util/paths';
import type { Contents, Gap } from '../contents';
import { skippedName } from '../order';
import { isOpenLine, passesForSudoers, roleOfDestination } from '../shapes';
import { withHoles, type Placeholders } from '../template/placeholders';
import { Traced } from '../traced';
import type { Output } from './printing';

/** Text, a file of the repository, or something unknown. */
export interface Piece extends Partial<Output> {
  readonly file?: Traced;
  readonly unknown?: Gap;
  /** What a filter on the way fills in. */
  readonly filled?: Placeholders;
}

/** What goes down a pipe. */
export type Stream = readonly Piece[];

/** What is written to a path, once or by appending. */
interface Written {
  readonly path: Traced;
  stream: Piece[];
}

interface ScratchFile extends Written {
  /** Its text went on elsewhere, or visudo checked it. */
  fate?: 'moved' | 'validated';
}

interface Addition extends Written {
  readonly appends: boolean;
  readonly host: object;
}

const TEMPORARY = /\.(te?mp|new)$/;

export class Disk {
  /** By path, the latest last. */
  private readonly scratch = new Map<string, ScratchFile[]>();
  /** What goes into sudo's own files, by path. */
  private readonly additions = new Map<string, Addition[]>();
  private host = {};

  constructor(readonly contents: Contents) {}

  /** What is written from now on is not known to meet what went before. */
  part(): void {
    this.host = {};
  }

  /** What is written meanwhile is not known to meet the rest. */
  apart<Result>(run: () => Result): Result {
    const { host } = this;
    this.part();
    const result = run();
    this.host = host;
    return result;
  }

  read(path: Traced): Stream {
    const file = this.scratchAt(path);
    if (roleOfDestination(path.text) && !TEMPORARY.test(path.text)) return [...(file?.stream ?? [])];
    if (file) file.fate = 'moved';
    return file ? [...file.stream] : [{ file: path }];
  }

  write(path: Traced, stream: Stream, appends: boolean): void {
    if (/^\/dev\/|^\d$/.test(path.text)) return;
    for (const { text } of stream) this.contents.budget.spend(10 + (text?.text.length ?? 0));
    // A name that sudo skips is often a first stop, where visudo checks the file.
    if (roleOfDestination(path.text) && !TEMPORARY.test(path.text) && !skippedName(path)) {
      const addition = { path, stream: [...stream], appends, host: this.host };
      remembered(this.additions, path.text, () => []).push(addition);
      return;
    }
    const old = appends ? this.scratchAt(path) : undefined;
    if (old) for (const piece of stream) old.stream.push(piece);
    else remembered(this.scratch, path.text, () => []).push({ path, stream: [...stream] });
  }

  copy(source: Traced, stream: Stream, target: Traced): void {
    const file = this.scratchAt(source);
    const role = roleOfDestination(target.text);
    // A backup of the host's own file.
    if (!file && !role) return;
    if (file && role) file.fate = 'moved';
    const name = `${target.text.endsWith('/') ? '' : '/'}${baseName(source.text)}`;
    this.write(file && role === 'folder' ? Traced.join([target, name]) : target, stream, false);
  }

  /** Changes, in place, what the script has written to a path. */
  edit(path: Traced, change: (piece: Piece) => Piece): void {
    for (const written of [this.scratchAt(path) ?? [], this.additions.get(path.text) ?? []].flat()) {
      this.contents.budget.spend(10 * written.stream.length);
      written.stream = written.stream.map(change);
    }
  }

  validate(path: Traced): void {
    const file = this.scratchAt(path);
    if (file) file.fate ??= 'validated';
  }

  /** Once the script has ended: hands over all that is, or may be, sudoers. */
  close(): void {
    for (const additions of this.additions.values()) this.install(additions);
    for (const file of [...this.scratch.values()].flat()) {
      const { path, stream, fate } = file;
      if (fate === 'moved') continue;
      if (skippedName(path) && !TEMPORARY.test(path.text)) {
        this.install([{ ...file, appends: false, host: {} }]);
        continue;
      }
      const text = Traced.join(stream.flatMap((piece) => textOf(piece) ?? []));
      const isNamed = /sudo/i.test(path.text) && passesForSudoers(text.text);
      const isExact = stream.every((piece) => piece.text && !piece.inexact);
      if (text.text !== '' && (fate || isNamed))
        this.contents.write({ text, certain: isExact && fate !== undefined });
      else if (hasHole(path.text)) this.contents.consider(text);
    }
  }

  private scratchAt(path: Traced): ScratchFile | undefined {
    return this.scratch.get(path.text)?.at(-1);
  }

  private install(additions: readonly Addition[]): void {
    const { contents } = this;
    let last: Traced | undefined;
    for (const { path: destination, stream, host, appends } of additions) {
      if (!appends) last = undefined;
      let isFirst = !appends;
      for (const piece of stream) {
        const { file, unknown, filled } = piece;
        if (unknown) contents.gaps.push(unknown);
        if (file) contents.install(sourcesOf(file.text), destination, filled);
        const text = textOf(piece) ?? (last && isOpenLine(last.text) ? restOfLine(piece, last) : undefined);
        if (!text) continue;
        contents.write({ text, certain: !piece.inexact, destination, appends: !isFirst, host });
        [isFirst, last] = [false, text];
      }
    }
  }
}

function textOf({ text, filled }: Piece): Traced | undefined {
  return text && filled ? withHoles(text, filled) : text;
}

/** What a file or a program adds to a line that the script has begun. */
function restOfLine({ file, unknown }: Piece, begun: Traced): Traced {
  const hole = Traced.added('(rest of line)', unknown?.span ?? (file ?? begun).span).asHole();
  return Traced.lines([hole]).under(begun.conditions);
}

/** A script mostly names its own files from a folder in a variable, so only the rest of the path is looked for. */
function sourcesOf(path: string): string[] {
  const parts = path.split('/');
  const rest = parts.slice(parts.findLastIndex(hasHole) + 1).filter((part) => part !== '' && part !== '.');
  return rest.length > 0 && !path.startsWith('/') ? [rest.join('/')] : [baseName(path)];
}
