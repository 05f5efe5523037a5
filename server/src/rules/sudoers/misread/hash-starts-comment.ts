import { placeIn } from '../../../policy/policy';
import { entriesWith } from '../../../policy/sudoers/entries';
import type { Entry } from '../../../syntax/sudoers/tree';
import { spanAt, textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { inserting, rewrite } from '../fixes';
import { commandListsOf, commandText, hasRegexArguments } from '../written';

const withHash = entriesWith(/[^\n]#/);

export const hashStartsComment: Rule = {
  id: 'hash-starts-comment',
  severity: 'warning',
  *check(policy) {
    for (const { file, entry } of withHash(policy)) {
      // With a blank on either side, the "#" was meant as a comment.
      if (file.text[entry.end] !== '#' || !/\S/.test(file.text.charAt(entry.end + 1))) continue;
      const read = lastWordOf(file.text, entry);
      const comment = spanAt(file.tree.comments, entry.end);
      if (!read || !comment) continue;
      const hashes = [...textOf(file.text, comment).matchAll(/(?<!\s)#/g)].slice(0, 100);
      const edits = hashes.map(({ index }) => inserting(comment.start + index, '\\'));
      yield {
        place: placeIn(file, comment),
        message: '"#" starts a comment even in the middle of a word',
        help: `sudo reads only ${read}: write "\\#" to keep it`,
        fixes: () => rewrite('Escape the "#", so that the rest of the line counts', file, entry, ...edits),
      };
    }
  },
};

/** What the comment cuts short, if it could have gone on. */
function lastWordOf(text: string, entry: Entry): string | undefined {
  if (entry.kind === 'defaults') {
    const value = entry.settings.at(-1)?.value;
    return value && text[value.start] !== '"' ? `the value ${quote(value.text)}` : undefined;
  }
  const command = commandListsOf(entry).at(-1)?.at(-1);
  const canGoOn = command?.args ? !hasRegexArguments(command) : command?.kind === 'path';
  return command && canGoOn ? `the command ${quote(commandText(command))}` : undefined;
}
