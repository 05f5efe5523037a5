// What the programs that scripts use on sudoers do with their arguments.
import { isAllHoles } from '../../util/holes';
import { baseName } from '../../util/paths';
import type { Traced } from '../traced';

/** Programs that run the rest of their arguments, with the options of theirs that take a value. */
const WRAPPERS = new Map([
  ['sudo', /^-[A-Za-z]*[ugpCh]$/],
  ['doas', /^-u$/],
  ['env', /^-u$/],
  ['command', undefined],
  ['exec', undefined],
  ['builtin', undefined],
  ['pkexec', undefined],
  ['in-target', undefined],
  ['busybox', undefined],
]);

/** The index of the word that names the program which does the work. A hole such as `$SUDO` counts as a wrapper. */
export function programIndex(words: readonly string[]): number {
  let index = 0;
  for (;;) {
    const word = words[index] ?? '';
    const name = baseName(word);
    if (/^(arch-)?chroot$/.test(name)) index += 2;
    else if (WRAPPERS.has(name) || (isAllHoles(word) && index < words.length - 1)) {
      const takesValue = WRAPPERS.get(name);
      for (index++; /^-|^\w+=/.test(words[index] ?? ''); index++)
        if (takesValue?.test(words[index] ?? '')) index++;
    } else {
      // Whatever is given `tee` and a path is there to run it: ssh, docker exec, or a function.
      const tee = SHOWS_ITS_ARGUMENTS.test(name) ? -1 : words.indexOf('tee', index);
      return tee < 0 ? index : tee;
    }
  }
}

/** The arguments that are no options, nor the values of those that match `takesValue`. */
export function operandsOf(args: readonly Traced[], takesValue?: RegExp): Traced[] {
  return args.filter(
    ({ text }, index) => !/^-./.test(text) && !takesValue?.test(args[index - 1]?.text ?? ''),
  );
}

export function valueOfOption(args: readonly Traced[], option: RegExp): Traced | undefined {
  const index = args.findIndex(({ text }) => option.test(text));
  return index < 0 ? undefined : args[index + 1];
}

export function hasOption(args: readonly Traced[], option: RegExp): boolean {
  return args.some(({ text }) => option.test(text));
}

/** They only look at their arguments or show them, so a command among those is not run. */
export const SHOWS_ITS_ARGUMENTS =
  /^(echo|printf|e?grep|fgrep|test|\[|sed|awk|logger|read|.*(log|info|warn|error|die|print|msg|say).*)$/i;

export const PRINTS_NOTHING = /^(|:|true|set|local|export|declare|readonly|mkdir|chmod|chown|touch|test|\[)$/;
