import { placeIn, type Policy, type SudoersFile } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { entriesWith } from '../../../policy/sudoers/entries';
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
    for (const { file, entry, head, tails } of splitArgumentsOf(policy)) {
      const [tail] = tails;
      const edits = tails.slice(0, 1000).map(({ start }) => inserting(start - 1, '\\'));
      const second = tail.kind === 'alias' ? 'an alias that is not defined' : 'a command of its own';
      yield {
        place: placeIn(file, { start: head.end, end: tail.end }),
        message: `a bare comma ends the command ${quote(commandText(head))}`,
        help: `sudo reads ${quote(commandText(tail))} as ${second}: write "\\," if it is part of the arguments, or put a space after the comma`,
        fixes: () => rewrite('Escape the comma, which makes this one command', file, entry, ...edits),
      };
    }
  },
};

interface Split {
  readonly file: SudoersFile;
  readonly entry: Entry;
  readonly head: Command;
  /** What was meant as the rest of its arguments. */
  readonly tails: [Command, ...Command[]];
}

const withTightComma = entriesWith(/,[^ \t]/);

/** Each place where a comma with no blank beside it cuts arguments in two. */
export const splitArgumentsOf = derived((policy: Policy): readonly Split[] => {
  const defined = aliasesOf(policy).byKind.Cmnd_Alias;
  const goesOn = (head: Command, tail: Command): boolean => {
    if (!head.args || head.args.text === '""' || hasRegexArguments(head)) return false;
    return tail.kind === 'alias'
      ? !defined.has(tail.name) && !lacksSudoers(policy)
      : !looksLikeProgram(tail, head);
  };
  const splits: Split[] = [];
  for (const { file, entry } of withTightComma(policy)) {
    for (const commands of commandListsOf(entry)) {
      let split: Split | undefined;
      commands.forEach((tail, index) => {
        const before = commands[index - 1];
        const head = split?.head ?? before;
        if (!head || !before || tail.nameStart !== before.end + 1 || !goesOn(head, tail)) split = undefined;
        else if (split) split.tails.push(tail);
        else splits.push((split = { file, entry, head, tails: [tail] }));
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
