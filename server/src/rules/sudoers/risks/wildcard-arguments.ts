import { sudoOf } from '../../../facts/sudo-behaviours';
import { placeIn } from '../../../policy/policy';
import { tokensOf, type WildcardToken } from '../../../policy/sudoers/wildcard';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { replacing, rewrite } from '../fixes';
import { hasRegexArguments } from '../written';
import { escapeOf } from './escapes';
import { commandsGranted, entryOf, relatedGrant } from './granted';

export const wildcardArguments: Rule = {
  id: 'wildcard-arguments',
  severity: 'info',
  *check(policy) {
    const hasRegexes = sudoOf(policy).readsRegexes;
    for (const granted of commandsGranted(policy, ({ args }) => args?.text.includes('*') === true)) {
      const { file, command } = granted;
      const { args } = command;
      // A lone star says "any arguments", and means it.
      if (!args || args.text === '*' || hasRegexArguments(command)) continue;
      const tokens = tokensOf(args.text);
      if (!tokens.some(({ kind }) => kind === 'star') || escapeOf(policy, command)) continue;

      const regex = hasRegexes ? regexOf(tokens) : undefined;
      const [matched, reach] =
        command.kind === 'sudoedit'
          ? ['spaces', 'name further files']
          : ['spaces and slashes', 'add any options and name other files'];
      const remedy = hasRegexes ? 'an anchored regex' : 'a wrapper script that checks its arguments';
      yield {
        place: placeIn(file, args),
        message: `"*" in arguments also matches ${matched}`,
        help: `the user can ${reach}: use ${remedy}${regex && regex.length <= 80 ? `, such as ${quote(regex)}` : ''}`,
        related: relatedGrant(granted),
        fixes: () =>
          regex === undefined
            ? []
            : rewrite(
                'Use a regex in which "*" matches one name only',
                file,
                entryOf(granted),
                replacing(args, regex),
              ),
      };
    }
  },
};

/** The pattern as a regex whose wildcards stay within one name, and start neither an option nor "..". */
function regexOf(tokens: readonly WildcardToken[]): string | undefined {
  let regex = '';
  let before = ' ';
  for (const token of tokens) {
    if (token.kind === 'literal') regex += token.character.replace(/[.[\]()*+?{}|^$\\#]/, '\\$&');
    else if (token.kind === 'any') regex += '[^/ ]';
    else if (token.kind !== 'set')
      regex += before === ' ' ? '[^-./ ][^/ ]*' : before === '/' ? '[^./ ][^/ ]*' : '[^/ ]*';
    else if (/^[\w.-]+$/.test(token.body)) regex += token.negated ? `[^${token.body}]` : `[${token.body}]`;
    else return undefined;
    before = token.kind === 'literal' ? token.character : '';
  }
  return regex.length < 1000 ? `^${regex}$` : undefined;
}
