import { sudoOf } from '../../facts/sudo-behaviours';
import type { Place, Policy } from '../../policy/policy';
import { hasWildcard, matchesWildcard } from '../../policy/sudoers/wildcard';
import type { CommandItem } from '../../syntax/sudoers/tree';
import { hasHole, isAllHoles } from '../../util/holes';
import { baseName, join } from '../../util/paths';
import { quote } from '../../util/wording';
import { holePatternMatches } from './branches';
import { matchFlagsOf } from './flags';
import { matchesRegex } from './regex';
import { and, not, or, type Truth } from './truth';

/** What someone asks sudo to run. */
export interface Invocation {
  /** A full path, "sudoedit", or a name that sudo would look for in the search path. */
  readonly path: string;
  /** Joined by blanks, as sudo compares them. */
  readonly args: string | undefined;
}

export function invocationOf([path = '', ...args]: readonly string[]): Invocation {
  return {
    path: baseName(path) === 'sudoedit' ? 'sudoedit' : path.startsWith('/') ? join('/', path) : path,
    args: args.length > 0 ? args.join(' ') : undefined,
  };
}

export function matchesCommand(policy: Policy, wanted: Invocation, item: CommandItem, place: Place): Truth {
  const program = matchesProgram(policy, wanted.path, item, place);
  const matches = program !== false && and(program, matchesArguments(policy, item, wanted.args, place));
  if (matches === false || item.digests.length === 0 || wanted.path === 'sudoedit') return matches;
  const key = `digest ${item.digests.map(({ value }) => value).join()}`;
  return and(matches, { key, reason: `the files do not give the digest of ${quote(wanted.path)}`, place });
}

export function matchesArguments(
  policy: Policy,
  { kind, name, args }: CommandItem,
  given: string | undefined,
  place: Place,
): Truth {
  // A hole that is the whole path may be any list of commands.
  if (!args || kind === 'directory' || isAllHoles(name)) return true;
  if (hasHole(args.text)) return holePatternMatches(args.text, given ?? '', place);
  if (args.text === '""') return given === undefined;
  if (isRegex(args.text) && sudoOf(policy).readsRegexes) return regexTruth(args.text, given ?? '', place);
  return matchesWildcard(args.text, given ?? '', { path: kind === 'sudoedit' });
}

export function isRegex(pattern: string): boolean {
  return pattern.startsWith('^') && pattern.endsWith('$');
}

export function matchesProgram(policy: Policy, path: string, item: CommandItem, place: Place): Truth {
  const { kind, name } = item;
  if (kind === 'all') return true;
  if (kind === 'alias') return false;
  if (hasHole(name)) {
    const inFolder = kind === 'directory' ? '*' : '';
    const paths = [path, twinOf(policy, path) ?? path];
    return paths.map((one) => holePatternMatches(name + inFolder, one, place)).reduce(or);
  }
  if (kind === 'sudoedit' || kind === 'list' || path === 'sudoedit') return kind === path;
  if (!path.startsWith('/')) {
    const base = kind === 'path' ? baseName(name) : '*';
    const reason = `${quote(path)} is not a full path, and the files do not say where sudo finds it`;
    return matchesWildcard(base, baseName(path)) && { key: `found at ${name}`, reason, place };
  }

  const matches = matchesPath(policy, path, item, place);
  const twin = matches === true ? undefined : twinOf(policy, path);
  if (twin === undefined) return matches;
  // Older versions compare these patterns with the path as it was typed.
  const byText = kind === 'regex' || (hasWildcard(name) && matchFlagsOf(policy).fastGlob);
  const followsLinks = or(not(byText), sudoOf(policy).resolvesLinksForPatterns);
  const reason = `the files do not say whether ${quote(path)} and ${quote(twin)} are the same file`;
  const matchesTwin = and(followsLinks, matchesPath(policy, twin, item, place));
  return or(matches, and(matchesTwin, { key: 'merged /usr', reason, place }));
}

/** The other path that a program has where /bin and its like are links into /usr, as on most Linux systems. */
function twinOf(policy: Policy, path: string): string | undefined {
  if (policy.platform !== 'linux' && policy.platformSource !== 'default') return undefined;
  const match = /^(\/usr)?(\/(?:s?bin|lib(?:64)?)\/.*)/.exec(path);
  return match ? (match[1] ? match[2] : `/usr${path}`) : undefined;
}

function matchesPath(policy: Policy, path: string, { kind, name }: CommandItem, place: Place): Truth {
  if (kind === 'regex') return regexTruth(name, path, place);
  const written = /\/[./]/.test(name) ? join('/', name) + (kind === 'directory' ? '/' : '') : name;
  const subject = kind === 'directory' ? path.slice(0, path.lastIndexOf('/') + 1) : path;
  if (!/[\\*?[\]]/.test(written)) return written === subject;
  if (!matchesWildcard(written, subject, { path: true })) return false;

  // sudo searches the disk, where no wildcard finds a hidden file. With fast_glob it compares the text alone.
  const { fastGlob } = matchFlagsOf(policy);
  if (kind === 'directory') return and(not(fastGlob), !findsHidden(written, subject));
  return or(fastGlob, !findsHidden(written, subject));
}

function findsHidden(pattern: string, path: string): boolean {
  const parts = pattern.split('/');
  return path.split('/').some((part, index) => part.startsWith('.') && !parts[index]?.startsWith('.'));
}

function regexTruth(pattern: string, text: string, place: Place): Truth {
  const reason = `what ${quote(pattern)} matches depends on the host's C library`;
  return matchesRegex(pattern, text) ?? { key: `regex ${pattern}`, reason, place };
}
