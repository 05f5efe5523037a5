import type { Fix } from '../../../edits/change';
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
import { escapeOf, type Escape } from './escapes';
import { asWhom, commandsGranted, entryOf, relatedGrant, type Granted } from './granted';

export const shellEscape: Rule = {
  id: 'shell-escape',
  severity: 'info',
  *check(policy) {
    const risky = commandsGranted(policy, (command) => escapeOf(policy, command) !== undefined);
    if (risky.length === 0) return;
    const unconfined = unconfinedAmong(policy, risky);
    for (const first of risky) {
      const escape = escapeOf(policy, first.command) as Escape;
      const open = unconfined.get(first.command);
      if (!open && escape.risk === 'pager') continue;
      const granted = open ?? first;
      yield {
        place: placeIn(granted.file, granted.command),
        ...wordingOf(escape, granted, open === undefined),
        related: relatedGrant(granted),
        fixes: () =>
          escape.risk === 'editor' ? useSudoedit(granted) : escape.risk === 'pager' ? useNoexec(granted) : [],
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
        (command) => escapeOf(policy, command) !== undefined,
        grantsOf(policy).filter(isOpen),
      );
  const open = granted.filter(
    ({ command, grant }) => grant.clause.effects.tags.EXEC?.on ?? !boundNames.has(command.name),
  );
  return new Map(open.map((one) => [one.command, one]));
}

function wordingOf({ risk, program }: Escape, { command, grant }: Granted, confined: boolean): Wording {
  const name = quote(program);
  const whom = asWhom(grant);
  switch (risk) {
    case 'shell':
      return {
        message: `${name} gives a shell ${whom}`,
        help: 'this allows any command, and sudo logs none of them: grant the commands that are needed instead',
      };
    case 'interpreter':
      return {
        message: `${name} runs whatever code it is given`,
        help: `this allows any command ${whom}: name one script in the arguments, in a place that only root can write to`,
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
    case 'launcher':
      return {
        message: `with any arguments, ${name} can be told to run other programs`,
        help: `this allows any command ${whom}: write out the arguments that are needed`,
      };
    case 'writer':
      return {
        message: `with any arguments, ${name} can change any file or account ${whom}`,
        help: 'that leads to a shell: write out the arguments that are needed',
      };
    case 'any-file':
      return {
        message: `sudoedit with no file named can edit any file ${whom}`,
        help: 'sudoers is one of them: list the files that are needed',
      };
    case 'many':
      return {
        message: `${quote(command.name)} takes in ${name}`,
        help: `this allows any command ${whom}: list the programs that are needed`,
      };
  }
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
