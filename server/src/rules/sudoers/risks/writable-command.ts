import { riskOfProgram, sharedFolderOf } from '../../../facts/risky-commands';
import { placeIn } from '../../../policy/policy';
import type { Command, CommandItem, UserSpec } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';
import { baseName } from '../../../util/paths';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { asWhom, commandsGranted, relatedGrant } from './granted';

export const writableCommand: Rule = {
  id: 'writable-command',
  severity: 'info',
  *check(policy) {
    for (const granted of commandsGranted(policy, mayBeWritable)) {
      const { file, command, grant } = granted;
      for (const path of codePathsOf(command)) {
        const shared = sharedFolderOf(path);
        const owner = HOME.exec(path)?.[1];
        const isOwn = owner !== undefined && userNamesOf(grant.rule).has(owner);
        if (!shared && !isOwn) continue;
        const where = shared
          ? `${shared}, where every user can write`
          : `the home folder of ${quote(owner ?? '')}`;
        yield {
          place: placeIn(file, command),
          message: `${quote(path)} is in ${where}`,
          help: `the user can put any program there and run it ${asWhom(grant)}: move it to a folder that only root can write to, such as /usr/local/sbin`,
          related: relatedGrant(granted),
        };
        break;
      }
    }
  },
};

const HOME = /^\/(?:usr\/)?(?:home|Users)\/([^/]+)\//;

function mayBeWritable({ kind, name, args }: CommandItem): boolean {
  return kind === 'regex' || args?.text[0] === '/' || HOME.test(name) || sharedFolderOf(name) !== undefined;
}

/** The program, unless a digest pins it, and the script that a shell or an interpreter is given. */
function codePathsOf({ kind, name, args, digests }: Command): string[] {
  if (kind !== 'path' && kind !== 'directory' && kind !== 'regex') return [];
  const paths = digests.length > 0 ? [] : [name.replace(/^\^/, '')];
  const script = args?.text.split(' ', 1)[0];
  const risk = script?.startsWith('/') ? riskOfProgram(baseName(name)) : undefined;
  return script && (risk === 'shell' || risk === 'interpreter') ? [...paths, script] : paths;
}

const userNamesOf = derived(
  ({ users }: UserSpec) =>
    new Set(users.flatMap(({ kind, name, negated }) => (kind === 'name' && !negated ? [name] : []))),
);
