// What the rules of this folder walk over: the text that sudo reads, as it is written.
import type { Located } from '../../policy/sudoers/entries';
import { forEachList, type ListRole } from '../../policy/sudoers/lists';
import type { Policy, SudoersFile } from '../../policy/policy';
import { gathered } from '../../policy/sudoers/sections';
import type { Command, CommandSpec, Entry, Member, Word } from '../../syntax/sudoers/tree';

export interface Written<Item> {
  readonly file: SudoersFile;
  readonly entry: Entry;
  readonly role: ListRole;
  readonly item: Item;
}

/** Users, groups and hosts, but not `ALL` or aliases. */
export function membersAmong(entries: readonly Located[]): Written<Member>[] {
  return writtenAmong(
    entries,
    (item): item is Member => !('args' in item) && item.kind !== 'alias' && item.kind !== 'all',
  );
}

/** The commands that have arguments. */
export function argumentsAmong(entries: readonly Located[]): Written<WithArguments>[] {
  return writtenAmong(entries, (item): item is WithArguments => 'args' in item && item.args !== undefined);
}

type WithArguments = Command & { readonly args: Word };

export const aliasUsesWritten = everyWritten((item): item is Member | Command => item.kind === 'alias');

type Test<Item extends Member | Command> = (
  item: Member | Command,
  role: ListRole,
  entry: Entry,
) => item is Item;

export function everyWritten<Item extends Member | Command>(
  isWanted: Test<Item>,
): (policy: Policy) => readonly Written<Item>[] {
  return gathered(({ file, entries }) => {
    const found: Written<Item>[] = [];
    for (const entry of entries) addWritten(found, file, entry, isWanted);
    return found;
  });
}

function writtenAmong<Item extends Member | Command>(
  entries: readonly Located[],
  isWanted: Test<Item>,
): Written<Item>[] {
  const found: Written<Item>[] = [];
  for (const { file, entry } of entries) addWritten(found, file, entry, isWanted);
  return found;
}

function addWritten<Item extends Member | Command>(
  found: Written<Item>[],
  file: SudoersFile,
  entry: Entry,
  isWanted: Test<Item>,
): void {
  forEachList(entry, (items, role) => {
    for (const item of items) if (isWanted(item, role, entry)) found.push({ file, entry, role, item });
  });
}

/** Each comma-separated list of commands in a rule or an alias. */
export function commandListsOf(entry: Entry): (readonly Command[])[] {
  if (entry.kind === 'rule') return entry.privileges.map(({ specs }) => specs.map(commandOf));
  if (entry.kind !== 'alias' || entry.aliasKind !== 'Cmnd_Alias') return [];
  return entry.definitions.map(({ items }) => items as readonly Command[]);
}

function commandOf({ command }: CommandSpec): Command {
  return command;
}

export function hasRegexArguments({ args }: Command): boolean {
  return args?.text.startsWith('^') ?? false;
}

/** A command as it reads in a message. */
export function commandText({ name, args }: Command): string {
  return args ? `${name} ${args.text}` : name;
}
