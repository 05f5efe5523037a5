import { placeIn, type Policy, type SudoersFile } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { entriesOf } from '../../../policy/sudoers/entries';
import type { Command, Entry } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';
import { parentOf } from '../../../util/paths';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { lacksSudoers } from '../aliases/undefined-uses';
import { inserting, rewrite } from '../fixes';
import { commandListsOf, commandText, hasRegexArguments } from '../written';

export const commaInArguments: Rule = {
  id: 'comma-in-arguments',
  severity: 'warning',
  *check(policy) {
    for (const { file, entry, head, tail } of splitArgumentsOf(policy)) {
      const second = tail.kind === 'alias' ? 'an alias that is not defined' : 'a command of its own';
      yield {
        place: placeIn(file, { start: head.end, end: tail.end }),
        message: `a bare comma ends the command ${quote(commandText(head))}, so sudo reads ${quote(commandText(tail))} as ${second}: write "\\," if it is part of the arguments, or put a space after the comma`,
        fixes: () =>
          rewrite(
            'Escape the comma, which makes the two one command',
            file,
            entry,
            inserting(head.end, '\\'),
          ),
      };
    }
  },
};

interface Split {
  readonly file: SudoersFile;
  readonly entry: Entry;
  readonly head: Command;
  readonly tail: Command;
}

/** Each place where a comma with no blank beside it cuts arguments in two. */
export const splitArgumentsOf = derived((policy: Policy): readonly Split[] => {
  const defined = aliasesOf(policy).byKind.Cmnd_Alias;
  const splits: Split[] = [];
  for (const { file, entry } of entriesOf(policy)) {
    for (const commands of commandListsOf(entry)) {
      commands.forEach((tail, index) => {
        const head = commands[index - 1];
        if (
          !head?.args ||
          tail.nameStart !== head.end + 1 ||
          head.args.text === '""' ||
          hasRegexArguments(head)
        )
          return;
        const isArgument =
          tail.kind === 'alias'
            ? !defined.has(tail.name) && !lacksSudoers(policy)
            : !looksLikeProgram(tail, head);
        if (isArgument) splits.push({ file, entry, head, tail });
      });
    }
  }
  return splits;
});

const PROGRAM_PATH =
  /\/(s?bin|libexec|scripts?|tools|init\.d|rc\.d)\/|^\/(opt|usr|lib|lib64|snap|Applications)\/|(\.(sh|bash|ksh|py|pl|rb|php)|ctl)$/;

/** Many lists of commands are written without blanks, and are just what they seem. */
function looksLikeProgram({ kind, name }: Command, head: Command): boolean {
  if (kind !== 'path' && kind !== 'directory') return true;
  return PROGRAM_PATH.test(name) || (head.kind === 'path' && parentOf(name) === parentOf(head.name));
}
