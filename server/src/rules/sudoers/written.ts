// What the rules of this folder walk over: the text that sudo reads, as it is written.
import type { Located } from '../../policy/sudoers/entries';
import { forEachList, type ListRole } from '../../policy/sudoers/lists';
import type { SudoersFile } from '../../policy/policy';
import { gathered, type Section } from '../../policy/sudoers/sections';
import type { Command, CommandSpec, Entry, Member, Word } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';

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

function writtenAmong<Item extends Member | Command>(
  entries: readonly Located[],
  isWanted: (item: Member | Command) => item is Item,
): Written<Item>[] {
  const found: Written<Item>[] = [];
  for (const { file, entry } of entries)
    forEachList(entry, (items, role) => {
      for (const item of items) if (isWanted(item)) found.push({ file, entry, role, item });
    });
  return found;
}

const namesIn = derived(({ file, entries }: Section) => {
  const accounts: Written<Member>[] = [];
  const aliases: Written<Member | Command>[] = [];
  for (const entry of entries)
    forEachList(entry, (items, role) => {
      for (const item of items) {
        if (item.kind === 'alias') aliases.push({ file, entry, role, item });
        else if (item.kind === 'group' || (item.kind === 'name' && role !== 'hosts'))
          accounts.push({ file, entry, role, item });
      }
    });
  return { accounts, aliases };
});

/** The users and groups that are written by name. */
export const accountsWritten = gathered((section) => namesIn(section).accounts);

export const aliasUsesWritten = gathered((section) => namesIn(section).aliases);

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
