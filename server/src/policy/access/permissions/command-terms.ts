import type { Command } from '../../../syntax/sudoers/tree';
import { remembered } from '../../../util/collections';
import { derived } from '../../../util/derived';
import { hideHashes } from '../../../util/hashes';
import { HOLE_CHARACTERS, isAllHoles } from '../../../util/holes';
import { baseName } from '../../../util/paths';
import { visible } from '../../../util/wording';
import type { Policy } from '../../policy';
import { keyOf } from '../../sudoers/overrides/coverage-keys';
import { isRegex, matchesArguments, matchesProgram } from '../../sudoers/match/commands';
import { matchFlagsOf } from '../../sudoers/match/flags';
import { isUnseenAlias } from '../../sudoers/match/lists';
import type { Truth } from '../../sudoers/match/truth';
import type { Term } from './regions';

export interface CommandTerm extends Term, Literals {
  readonly command: Command;
  /** Equal for terms that name the same programs. */
  readonly programs: string;
}

/** What all the requests that a command matches have in common. */
export interface Literals {
  /** The one program that it names, if it has no wildcard. */
  readonly program: string | undefined;
  /** The one text of arguments that it allows, if it has no wildcard. */
  readonly args: string | undefined;
  /** The file name and the folder that all its programs have. A folder is the same with and without /usr. */
  readonly base: string | undefined;
  readonly folder: string | undefined;
  /** The first two words of its arguments, if they hold no wildcard. */
  readonly prefix: string | undefined;
}

const SPECIAL = new RegExp(`[\\\\*?[\\]${HOLE_CHARACTERS}]`, 'u');
const NOWHERE = { path: '', start: 0, end: 0 };

export function commandTerm(policy: Policy, command: Command): CommandTerm {
  return remembered(terms(policy), keyOf(command), () => termOf(policy, command));
}

const terms = derived<Policy, Map<string, CommandTerm>>(() => new Map());

function termOf(policy: Policy, command: Command): CommandTerm {
  const { kind, name, digests } = command;
  const pattern = command.args?.text;
  const mode = globsFast(policy, command) ? ' (fast_glob)' : '';
  const text = (pattern === undefined ? name : `${name} ${pattern}`) + mode;
  const digest = digests
    .map(({ algorithm, value }) => `${algorithm}:${value}`)
    .sort()
    .join();

  const term: CommandTerm = {
    key: digest === '' ? text : `${text}\0${digest}`,
    label:
      visible(hideHashes(text)) + (digest === '' ? '' : ` (with digest ${visible(digest.slice(0, 19))}…)`),
    shape: kind === 'all' && digest === '' ? 'all' : 'pattern',
    command,
    programs: name + mode,
    ...literalsOf(command),
    covers: (other) => digest === '' && isCommandTerm(other) && covers(policy, term, other),
    avoids: (other) => isCommandTerm(other) && avoids(policy, term, other),
  };
  return term;
}

export function literalsOf({ kind, name, args }: Command): Literals {
  const pattern = args?.text;
  const literal = (part: string): string | undefined => (SPECIAL.test(part) ? undefined : part);
  const isPath = (kind === 'path' || kind === 'directory') && !name.includes('/.') && !name.includes('//');
  const program =
    kind === 'sudoedit' || kind === 'list' ? name : isPath && kind === 'path' ? literal(name) : undefined;

  return {
    program,
    args: pattern === '""' ? '' : pattern === undefined || isRegex(pattern) ? undefined : literal(pattern),
    base: kind === 'path' ? literal(baseName(name)) : program,
    folder: isPath ? literal(name.slice(0, name.lastIndexOf('/')))?.replace(/^\/usr(?=\/)/, '') : program,
    prefix: pattern === undefined || isRegex(pattern) ? undefined : literal(pattern.split(' ', 2).join(' ')),
  };
}

/** Whether fast_glob changes what a command's wildcards match. */
export function globsFast(policy: Policy, { kind, name }: Command): boolean {
  return matchFlagsOf(policy).fastGlob !== false && kind !== 'regex' && SPECIAL.test(name);
}

/** An undefined command alias matches nothing, unless a file that we lack defines it. */
export function matchesNothing(policy: Policy, command: Command): boolean {
  return command.kind === 'alias' && !isUnseenAlias(policy, command);
}

function isCommandTerm(term: Term): term is CommandTerm {
  return 'command' in term;
}

function covers(policy: Policy, outer: CommandTerm, inner: CommandTerm): boolean {
  const [a, b] = [outer.command, inner.command];
  if (outer.programs !== inner.programs && runsProgramOf(policy, outer, inner) !== true) return false;
  return !a.args || a.args.text === b.args?.text || takesArgumentsOf(policy, outer, inner) === true;
}

function avoids(policy: Policy, a: CommandTerm, b: CommandTerm): boolean {
  if ([a, b].some(({ command }) => command.kind === 'alias' || isAllHoles(command.name))) return false;
  const differ = (part: 'base' | 'folder'): boolean =>
    a[part] !== undefined && b[part] !== undefined && a[part] !== b[part];
  if (differ('base') || differ('folder')) return true;
  if (runsProgramOf(policy, a, b) === false || takesArgumentsOf(policy, a, b) === false) return true;
  // Two patterns that start differently share no text.
  const [one, other] = [startOf(a), startOf(b)];
  return !one.startsWith(other) && !other.startsWith(one);
}

function startOf({ command: { args } }: CommandTerm): string {
  return !args || args.text === '""' || isRegex(args.text) ? '' : (args.text.split(SPECIAL, 1)[0] ?? '');
}

function runsProgramOf(
  policy: Policy,
  { command }: CommandTerm,
  { program }: CommandTerm,
): Truth | undefined {
  return program === undefined ? undefined : matchesProgram(policy, program, command, NOWHERE);
}

function takesArgumentsOf(
  policy: Policy,
  { command }: CommandTerm,
  { args }: CommandTerm,
): Truth | undefined {
  return args === undefined ? undefined : matchesArguments(policy, command, args || undefined, NOWHERE);
}
