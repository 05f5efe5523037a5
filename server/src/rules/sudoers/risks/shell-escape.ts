import type { Fix } from '../../../edits/change';
import { usesOfProgram } from '../../../facts/commands';
import { placeIn, type Policy } from '../../../policy/policy';
import { grantsOf, type Grant } from '../../../policy/sudoers/grants';
import { expand } from '../../../policy/sudoers/leaves';
import { nameSpanOf } from '../../../policy/sudoers/lists';
import { settingsNamed } from '../../../policy/sudoers/written-settings';
import type { Command } from '../../../syntax/sudoers/tree';
import { insertLines, nextLineAt, textOf } from '../../../util/text';
import { quote, type Wording } from '../../../util/wording';
import type { Rule } from '../../rule';
import { inserting, replacing, rewrite } from '../fixes';
import { escapeOf, needsRoot, type Escape } from './escapes';
import { asWhom, commandsGranted, entryOf, mayRunAsRoot, relatedGrant, type Granted } from './granted';

export const shellEscape: Rule = {
  id: 'shell-escape',
  severity: 'info',
  *check(policy) {
    const risky = commandsGranted(policy, (command) => escapeOf(policy, command)?.needsStar === false);
    if (risky.length === 0) return;
    const unconfined = unconfinedAmong(policy, risky);
    for (const first of risky) {
      const escape = escapeOf(policy, first.command) as Escape;
      const open = unconfined.get(first.command);
      if (!open && (escape.effect === 'pager' || escape.effect === 'starts')) continue;
      if (needsRoot(escape) && !mayRunAsRoot(first.grant)) continue;
      const granted = open ?? first;
      yield {
        place: placeIn(granted.file, granted.command),
        ...wordingOf(escape, granted, open === undefined),
        related: relatedGrant(granted),
        fixes: () =>
          escape.effect === 'editor'
            ? useSudoedit(granted)
            : escape.effect === 'pager'
              ? useNoexec(granted)
              : [],
      };
    }
  },
};

/** The commands that some grant lets start other programs unchecked. */
function unconfinedAmong(policy: Policy, risky: readonly Granted[]): Map<Command, Granted> {
  const flags = ['noexec', 'intercept'].flatMap((name) => settingsNamed(policy, name));
  const entries = flags.filter(({ setting }) => setting.operator === 'on').map(({ entry }) => entry);
  const bound = entries
    .filter(({ bindingKind }) => bindingKind === 'Cmnd_Alias')
    .flatMap(({ binding }) => binding);
  const boundNames = new Set(expand(policy, 'Cmnd_Alias', bound).map(({ item }) => item.name));
  // A line for some users or hosts may well be for these, so it counts.
  const forAll = entries.some(({ bindingKind }) => bindingKind !== 'Cmnd_Alias');

  const isOpen = ({ clause: { effects } }: Grant): boolean =>
    !effects.tags.INTERCEPT?.on && (effects.tags.EXEC?.on ?? !forAll);
  const granted = risky.every(({ grant }) => isOpen(grant))
    ? risky
    : commandsGranted(
        policy,
        (command) => escapeOf(policy, command)?.needsStar === false,
        grantsOf(policy).filter(isOpen),
      );
  const open = granted.filter(
    ({ command, grant }) => grant.clause.effects.tags.EXEC?.on ?? !boundNames.has(command.name),
  );
  return new Map(open.map((one) => [one.command, one]));
}

function wordingOf(escape: Escape, { command, grant }: Granted, confined: boolean): Wording {
  const { effect, program, why, files } = escape;
  const name = quote(program);
  const whom = asWhom(grant);
  if (command.kind === 'sudoedit' && !files)
    return {
      message: `sudoedit with no file named can edit any file ${whom}`,
      help: 'sudoers is one of them: list the files that are needed',
    };
  if (command.kind !== 'sudoedit' && program === command.name)
    return { message: why, help: `this allows any command ${whom}: list the programs that are needed` };
  switch (effect) {
    case 'shell':
      return {
        message: `${name} gives a shell ${whom}`,
        help: 'this allows any command, and sudo logs none of them: grant the commands that are needed instead',
      };
    case 'editor':
      return {
        message: `the editor ${name} can ${confined ? 'still ' : 'start a shell and '}write any file ${whom}`,
        help: 'that holds whichever file it is started on: grant "sudoedit FILE" instead, which runs the editor without privileges',
      };
    case 'pager':
      return {
        message: `the pager ${name} can start a shell ${whom} (with "!")`,
        help: 'this allows any command: tag it NOEXEC:, or grant "cat FILE" and let the user page the output',
      };
    case 'reads':
      return {
        message: `with any arguments, ${name} reads any file ${whom}`,
        help: 'password hashes and keys are among them: write out the files that are needed',
      };
    default: {
      const isFree = command.args === undefined || /^(?:\*|\^.*)$/.test(command.args.text);
      const remedy =
        isFree && powersNeedArguments(escape)
          ? 'write out the arguments that are needed'
          : 'grant a script that checks what it is asked to do';
      return { message: why, help: `this leads to a shell ${whom}: ${remedy}` };
    }
  }
}

function powersNeedArguments({ program }: Escape): boolean {
  return !usesOfProgram(program)?.some(({ condition }) => ['always', 'prompt', 'unless'].includes(condition));
}

function useSudoedit(granted: Granted): Fix[] {
  const { file, command } = granted;
  const namesFiles = command.args?.text.split(' ').every((word) => word.startsWith('/'));
  if (!namesFiles || command.digests.length > 0) return [];
  const edit = replacing(nameSpanOf(command), 'sudoedit');
  return rewrite('Grant sudoedit instead, which users must then call', file, entryOf(granted), edit);
}

function useNoexec(granted: Granted): Fix[] {
  const { file, command, grant } = granted;
  // man cannot work without starting its formatter and pager, and a written EXEC would win.
  if (!/\/(less|more|most|pg)$/.test(command.name) || grant.written.tags.EXEC) return [];
  const entry = entryOf(granted);
  const path = textOf(file.text, nameSpanOf(command));
  if (command !== grant.written.spec.command) {
    const line = insertLines(file.text, nextLineAt(file.text, entry.end), [`Defaults!${path} noexec`]);
    return rewrite('Set noexec for this program, so that it cannot start others', file, entry, line);
  }
  const edits = [inserting(command.start, 'NOEXEC: ')];
  // The tag would carry on to the commands that follow.
  const next = grant.written.privilege.specs[grant.written.privilege.specs.indexOf(grant.written.spec) + 1];
  if (next && !next.tags.some(({ family }) => family === 'EXEC'))
    edits.push(inserting(next.command.start, 'EXEC: '));
  return rewrite('Add NOEXEC:, so that it cannot start other programs', file, entry, ...edits);
}
