// What the rules of this folder walk over: the text that sudo reads, as it is written.
import { entriesOf } from '../../policy/sudoers/entries';
import { forEachList, type ListRole } from '../../policy/sudoers/lists';
import type { Policy, SudoersFile } from '../../policy/policy';
import type { Command, CommandSpec, Entry, Member } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';

export interface Written<Item> {
  readonly file: SudoersFile;
  readonly entry: Entry;
  readonly role: ListRole;
  readonly item: Item;
}

const writtenOf = derived((policy: Policy) => {
  const members: Written<Member>[] = [];
  const commands: Written<Command>[] = [];
  const aliases: Written<Member | Command>[] = [];
  for (const { file, entry } of entriesOf(policy)) {
    forEachList(entry, (items, role) => {
      for (const item of items) {
        if (item.kind === 'alias') aliases.push({ file, entry, role, item });
        else if (item.kind === 'all') continue;
        else if ('args' in item) commands.push({ file, entry, role, item });
        else members.push({ file, entry, role, item });
      }
    });
  }
  return { members, commands, aliases };
});

/** Users, groups and hosts, but not `ALL` or aliases. */
export function membersWritten(policy: Policy): readonly Written<Member>[] {
  return writtenOf(policy).members;
}

/** Commands, but not `ALL` or aliases. */
export function commandsWritten(policy: Policy): readonly Written<Command>[] {
  return writtenOf(policy).commands;
}

export function aliasUsesWritten(policy: Policy): readonly Written<Member | Command>[] {
  return writtenOf(policy).aliases;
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
