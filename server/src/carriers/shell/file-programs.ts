// The programs that move text from file to file.
import { quote } from '../../util/wording';
import { whether } from '../conditions';
import { roleOfDestination } from '../shapes';
import { Traced } from '../traced';
import type { Disk, Piece, Stream } from './disk';
import { hasOption, operandsOf, valueOfOption } from './programs';
import { linesAddedBy, placeholdersIn } from './sed';

/** One run of a program. */
export interface Invocation {
  readonly program: string;
  readonly args: readonly Traced[];
  readonly input: Stream;
  /** The command as it is written, under the conditions that it needs. */
  readonly cause: Traced;
  readonly disk: Disk;
  /** Makes a path of an argument, from the working directory. */
  readonly pathOf: (arg: Traced) => Traced;
}

/** Gives the program's output, or undefined if it is none of these. */
export function runFileProgram(call: Invocation): Stream | undefined {
  const { program, args, input, disk, pathOf } = call;
  switch (program) {
    case 'cat':
      return readAll(operandsOf(args), call);
    case 'tee':
    case 'sponge':
      for (const path of operandsOf(args))
        disk.write(pathOf(path), input, hasOption(args, /^-[a-z]*a|^--append/));
      return input;
    case 'dd':
      for (const arg of args.filter(({ text }) => text.startsWith('of=')))
        disk.write(pathOf(arg.slice(3)), input, hasOption(args, /^oflag=.*append/));
      return [];
    case 'rm':
      return remove(call);
    case 'visudo':
      return visudo(call);
    default:
      if (/^(cp|mv|install)$/.test(program)) return copy(call);
      return /^(sed|envsubst|awk|m4|perl|tr)$/.test(program) ? filter(call) : undefined;
  }
}

function readAll(paths: readonly Traced[], { input, disk, pathOf }: Invocation): Stream {
  if (paths.length === 0) return input;
  return paths.flatMap((path) => (/^(-|\/dev\/stdin)$/.test(path.text) ? input : disk.read(pathOf(path))));
}

function copy(call: Invocation): Stream {
  const { program, args, disk, pathOf } = call;
  const takesValue = program === 'install' ? /^-[A-Za-z]*[mogt]$|^--(mode|owner|group)$/ : /^-t$/;
  const operands = operandsOf(args, takesValue);
  const target = valueOfOption(args, /^-[A-Za-z]*t$/) ?? operands.pop();
  if (target && !hasOption(args, /^-d$/))
    for (const source of operands) disk.copy(pathOf(source), readAll([source], call), pathOf(target));
  return [];
}

/** A rule that is there only for a while is still checked, but no answer may rest on it. */
function remove({ args, disk, pathOf }: Invocation): Stream {
  for (const path of args.map(pathOf).filter(({ text }) => text.includes('sudoers'))) {
    const kept = [whether(`${path.text} is not removed`)];
    disk.edit(path, (piece) => ({ ...piece, text: piece.text?.under(kept) }));
    disk.part();
  }
  return [];
}

function visudo({ args, input, cause, disk, pathOf }: Invocation): Stream {
  const given = valueOfOption(args, /^-[a-z]*f$/) ?? operandsOf(args)[0];
  const path = given ? pathOf(given) : Traced.added('/etc/sudoers', cause.span);
  if (hasOption(args, /^-[a-z]*c|^--check/)) disk.validate(path);
  else if (/(?:EDITOR|VISUAL)=\S*\s*tee\b/.test(cause.text))
    disk.write(path, input, /tee\s+-a/.test(cause.text));
  return [];
}

/** What passes through is taken to stay much as it is, but for the placeholders that the filter names. */
function filter(call: Invocation): Stream {
  const { program, args, cause, disk, pathOf } = call;
  const takesScript = /^-[a-zA-Z]*[ef]$/;
  const operands = operandsOf(args, takesScript);
  const given = args.filter((_, index) => takesScript.test(args[index - 1]?.text ?? ''));
  const scripts = given.length > 0 ? given : operands.splice(0, 1);
  const names = scripts.flatMap(({ text }) => placeholdersIn(text));
  const change = (piece: Piece): Piece => ({
    ...piece,
    inexact: true,
    filled: { name: 'placeholders', forms: 'any', names: [...(piece.filled?.names ?? []), ...names] },
  });
  if (!hasOption(args, /^-[a-zA-Z]*i|^--in-place/))
    return readAll(/^(sed|awk|perl)$/.test(program) ? operands : [], call).map(change);

  for (const path of operands.map(pathOf)) {
    const role = roleOfDestination(path.text);
    // An edit of the main file is meant for the host's own lines.
    if (role !== 'main') disk.edit(path, change);
    if (!role) continue;
    disk.part();
    const reason = `${quote(program)} rewrites lines that are on the host`;
    disk.contents.gaps.push({ span: cause.span, reason });
    for (const line of program === 'sed' ? scripts.flatMap(linesAddedBy) : [])
      disk.contents.write({ text: line.under(cause.conditions), certain: false });
  }
  return [];
}
