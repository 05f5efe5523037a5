// The files that a script writes, followed until they reach sudoers.
import { hasHole } from '../../util/holes';
import { baseName } from '../../util/paths';
import { quote } from '../../util/wording';
import type { Contents, Gap } from '../contents';
import { passesForSudoers, roleOfDestination } from '../shapes';
import { Traced } from '../traced';
import type { Output } from './printing';
import { hasOption, operandsOf, REWRITES_ITS_INPUT, valueOfOption } from './programs';

/** What goes down a pipe, piece by piece: text, a file of the repository, or something unknown. */
export type Stream = readonly (Partial<Output> & { readonly file?: Traced; readonly unknown?: Gap })[];

interface ScratchFile {
  readonly path: Traced;
  readonly stream: Stream;
  /** Its text went on elsewhere, or visudo checked it. */
  fate?: 'moved' | 'validated';
}

export class Disk {
  private readonly files = new Map<string, ScratchFile>();
  private readonly former: ScratchFile[] = [];
  private host = {};

  constructor(private readonly contents: Contents) {}

  /** What is written meanwhile is not known to meet the rest. */
  apart(run: () => void): void {
    const { host } = this;
    this.host = {};
    run();
    this.host = host;
  }

  read(path: Traced): Stream {
    const file = this.files.get(path.text);
    if (file) file.fate = 'moved';
    return file?.stream ?? (roleOfDestination(path.text) ? [] : [{ file: path }]);
  }

  write(path: Traced, stream: Stream, appends: boolean): void {
    if (/^\/dev\/|^\d$/.test(path.text)) return;
    const role = roleOfDestination(path.text);
    if (role && !/\.(te?mp|new)$/.test(path.text)) return this.install(path, stream, appends);
    const old = this.files.get(path.text);
    if (old && !appends) this.former.push(old);
    this.files.set(path.text, { path, stream: appends && old ? [...old.stream, ...stream] : stream });
  }

  /** Runs a program that moves text about, and gives its output. Undefined for any other program. */
  run(program: string, args: readonly Traced[], input: Stream, cause: Traced): Stream | undefined {
    const from = (paths: readonly Traced[]): Stream =>
      paths.length === 0
        ? input
        : paths.flatMap((path) => (/^(-|\/dev\/stdin)$/.test(path.text) ? input : this.read(path)));
    if (program === 'cat') return from(operandsOf(args));
    if (program === 'tee' || program === 'sponge') {
      for (const path of operandsOf(args)) this.write(path, input, hasOption(args, /^-[a-z]*a|^--append/));
      return input;
    }
    if (program === 'dd') {
      const [target] = args.flatMap((arg) => (arg.text.startsWith('of=') ? arg.slice(3) : []));
      if (target) this.write(target, input, hasOption(args, /^oflag=.*append/));
      return [];
    }
    if (/^(cp|mv|install)$/.test(program)) {
      const operands = operandsOf(
        args,
        program === 'install' ? /^-[A-Za-z]*[mogt]$|^--(mode|owner|group)$/ : /^-t$/,
      );
      const target = valueOfOption(args, /^-[A-Za-z]*t$/) ?? operands.pop();
      if (target && !hasOption(args, /^-d$/))
        for (const source of operands) this.copy(source, from([source]), target);
      return [];
    }
    if (program === 'visudo') return this.visudo(args, input, cause);
    if (!REWRITES_ITS_INPUT.test(program)) return undefined;

    const operands = operandsOf(args, /^-[ef]$/).slice(
      hasOption(args, /^-[ef]$/) || program === 'envsubst' ? 0 : 1,
    );
    if (!hasOption(args, /^-[a-z]*i|^--in-place/))
      return from(/^(sed|awk|perl)$/.test(program) ? operands : []).map((piece) => ({
        ...piece,
        inexact: true,
      }));
    for (const path of operands) {
      const file = this.files.get(path.text);
      if (file)
        this.files.set(path.text, {
          ...file,
          stream: file.stream.map((piece) => ({ ...piece, inexact: true })),
        });
      if (roleOfDestination(path.text))
        this.contents.gaps.push({
          span: cause.span,
          reason: `${quote(program)} rewrites lines that are on the host`,
        });
    }
    return [];
  }

  /** Once the script has ended: takes the files that may be sudoers although we did not see them installed. */
  close(): void {
    for (const { path, stream, fate } of [...this.former, ...this.files.values()]) {
      if (fate === 'moved') continue;
      const text = Traced.join(stream.flatMap((piece) => piece.text ?? []));
      const isNamed = /sudo/i.test(path.text) && passesForSudoers(text.text);
      const isExact = stream.every((piece) => piece.text && !piece.inexact);
      if (text.text !== '' && (fate || isNamed))
        this.contents.write({ text, certain: isExact && fate !== undefined });
      else if (hasHole(path.text)) this.contents.consider(text);
    }
  }

  private copy(source: Traced, stream: Stream, target: Traced): void {
    const file = this.files.get(source.text);
    const role = roleOfDestination(target.text);
    // A backup of the host's own file.
    if (!file && !role) return;
    const name = `${target.text.endsWith('/') ? '' : '/'}${baseName(source.text)}`;
    this.write(file && role === 'folder' ? Traced.join([target, name]) : target, stream, false);
  }

  private visudo(args: readonly Traced[], input: Stream, cause: Traced): Stream {
    const path = valueOfOption(args, /^-[a-z]*f$/) ?? operandsOf(args)[0];
    if (hasOption(args, /^-[a-z]*c|^--check/)) {
      const file = path && this.files.get(path.text);
      if (file) file.fate ??= 'validated';
    } else if (/EDITOR=\S*\s*tee\b/.test(cause.text)) {
      this.install(path ?? Traced.added('/etc/sudoers', cause.span), input, /tee\s+-a/.test(cause.text));
    }
    return [];
  }

  private install(destination: Traced, stream: Stream, appends: boolean): void {
    const { contents, host } = this;
    let isFirst = !appends;
    for (const { text, inexact, file, unknown } of stream) {
      if (unknown) contents.gaps.push(unknown);
      if (file) contents.install(sourcesOf(file.text), destination, undefined);
      if (!text) continue;
      contents.write({ text, certain: !inexact, destination, appends: !isFirst, host });
      isFirst = false;
    }
  }
}

/** A script mostly names its own files from a folder in a variable, so only the rest of the path is looked for. */
function sourcesOf(path: string): string[] {
  const parts = path.split('/');
  const rest = parts.slice(parts.findLastIndex(hasHole) + 1).filter((part) => part !== '' && part !== '.');
  return rest.length > 0 && !path.startsWith('/') ? [rest.join('/')] : [baseName(path)];
}
