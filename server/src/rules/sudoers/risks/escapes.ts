import { commandTerm, programTerm } from '../../../access/sets/command-terms';
import { termCovers } from '../../../access/sets/regions';
import { COMMON_SHELLS, riskOfProgram, type Risk } from '../../../facts/risky-commands';
import type { Policy } from '../../../policy/policy';
import { hasWildcard } from '../../../policy/sudoers/wildcard';
import { NONE } from '../../../syntax/sudoers/items';
import type { CommandItem } from '../../../syntax/sudoers/tree';
import { baseName } from '../../../util/paths';

export interface Escape {
  /** `any-file` is sudoedit with no file named, and `many` is a directory or a pattern that takes in a shell. */
  readonly risk: Risk | 'any-file' | 'many';
  readonly program: string;
}

/** How a command, with the arguments that it is held to, lets its user do anything at all. */
export function escapeOf(policy: Policy, command: CommandItem): Escape | undefined {
  const { kind, name, args } = command;
  const written = args?.text;
  const isFree = written === undefined || written === '*' || written === '^.*$';
  if (kind === 'sudoedit') return isFree ? { risk: 'any-file', program: name } : undefined;
  if (kind !== 'path' && kind !== 'directory') return undefined;
  if (kind === 'directory' || hasWildcard(name)) {
    const programs = commandTerm(policy, { ...command, args: undefined, digests: NONE });
    const holds = (path: string): boolean => termCovers(programs, programTerm(policy, path));
    const program = isFree ? COMMON_SHELLS.find(holds) : undefined;
    return program === undefined ? undefined : { risk: 'many', program };
  }

  const program = baseName(name);
  const risk = riskOfProgram(program);
  if (!risk) return undefined;
  const isInteractive =
    (risk === 'shell' || risk === 'interpreter') && leavesCodeOpen(program, written ?? '');
  return isFree || isInteractive || risk === 'editor' || risk === 'pager' ? { risk, program } : undefined;
}

/** Whether the arguments of a shell or an interpreter still let the user say what it runs. */
function leavesCodeOpen(program: string, args: string): boolean {
  const operands = args.split(' ').filter((word) => !/^(-|-[cdeilsx]|--login|"")$/.test(word));
  if (operands.length === 0) return !/(^| )-[ce]$/.test(args);
  // To become another user with su is a grant that says what it means.
  return operands[0] === '*' || (program === 'su' && operands.join(' ') === 'root');
}
