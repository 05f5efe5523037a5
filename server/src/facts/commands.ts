import { append } from '../util/collections';
import { COMMANDS_TABLE } from './commands-table';

/**
 * What a program does for its caller.
 * - `shell`, `code` and `editor` need no other program, so NOEXEC does not stop them. It stops `starts` and `pager`.
 * - `old-pager` starts a pager, which newer systems confine.
 * - `leaks` is not meant to show files, but can be made to.
 * - `service`, `accounts` and `system` go through a daemon, the account files or the kernel, and only root may.
 */
export type Effect =
  | 'shell'
  | 'code'
  | 'editor'
  | 'starts'
  | 'pager'
  | 'old-pager'
  | 'service'
  | 'accounts'
  | 'system'
  | 'writes'
  | 'reads'
  | 'leaks';

/**
 * The arguments that it takes. Those after a colon in the table are its `words`.
 * - `free`: the caller can add some. With words, only to one of those subcommands.
 * - `first`: the caller chooses the first operand, after which the program takes no option that matters.
 * - `script`: the same, or there is none and the program reads from the terminal.
 * - `prompt`: the caller can add some, or none of the words keeps the program from reading the terminal.
 * - `word`, `unless`: one of the words can be, or need not be, among them.
 * - `paged`: any but --no-pager. With words, only for those subcommands.
 * - `files`, `last`: every operand, or the last one, names what is written.
 * - `wraps`: they are a command, after as many operands as the word says. `wraps-or-shell` starts a shell without one.
 * - `login`, `account`: the first operand names an account, by default root.
 */
export type Condition =
  | 'always'
  | 'free'
  | 'first'
  | 'script'
  | 'prompt'
  | 'word'
  | 'unless'
  | 'paged'
  | 'files'
  | 'last'
  | 'wraps'
  | 'wraps-or-shell'
  | 'login'
  | 'account';

export interface Use {
  readonly effect: Effect;
  readonly condition: Condition;
  readonly words: readonly string[];
  /** To follow the program's name. */
  readonly does: string;
}

let table: Map<string, Use[]> | undefined;

/** By base name. The list is empty for a program that is known to lead to no other account. */
export function knownPrograms(): ReadonlyMap<string, readonly Use[]> {
  if (table) return table;
  table = new Map();
  for (const row of COMMANDS_TABLE.split('\n').filter(Boolean)) {
    const [names = '', effect, needs = '', does = ''] = row.split('|');
    const [condition, words] = needs.split(':');
    for (const name of names.split(' ')) {
      if (effect === 'nothing') table.set(name, []);
      else append(table, name, { effect, condition, words: words?.split(',') ?? [], does } as Use);
    }
  }
  return table;
}

/** Undefined for an unknown program. A version, as in "python3.12" or "ksh93", is ignored. */
export function usesOfProgram(name: string): readonly Use[] | undefined {
  return knownPrograms().get(name) ?? knownPrograms().get(/^([a-z]+)-?\d[\d.]*$/.exec(name)?.[1] ?? '');
}
