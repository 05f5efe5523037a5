// Copies of a tree's parts for text that has moved. Keys are in the parser's order, so that both make one shape.
import { NONE } from './items';
import type * as Tree from './tree';

export function shiftEntry(entry: Exclude<Tree.Entry, Tree.BrokenEntry>, by: number): Tree.Entry {
  const start = entry.start + by;
  const end = entry.end + by;
  switch (entry.kind) {
    case 'rule': {
      const users = each(entry.users, by, member);
      return { kind: 'rule', start, end, users, privileges: each(entry.privileges, by, privilege) };
    }
    case 'alias': {
      const definitions = each(entry.definitions, by, definition);
      return { kind: 'alias', start, end, aliasKind: entry.aliasKind, definitions };
    }
    case 'defaults': {
      const { bindingKind } = entry;
      const binding = each(entry.binding, by, item);
      return {
        kind: 'defaults',
        start,
        end,
        bindingKind,
        binding,
        settings: each(entry.settings, by, setting),
      };
    }
    case 'include':
      return { ...entry, start, end, path: word(entry.path, by) };
  }
}

function each<Part>(
  parts: readonly Part[],
  by: number,
  shift: (part: Part, by: number) => Part,
): readonly Part[] {
  if (parts.length < 2) return parts[0] ? [shift(parts[0], by)] : NONE;
  const shifted = parts.slice();
  for (let index = 0; index < parts.length; index++) shifted[index] = shift(parts[index] as Part, by);
  return shifted;
}

function privilege({ start, end, hosts, specs }: Tree.Privilege, by: number): Tree.Privilege {
  return { start: start + by, end: end + by, hosts: each(hosts, by, member), specs: each(specs, by, spec) };
}

function spec(old: Tree.CommandSpec, by: number): Tree.CommandSpec {
  return {
    start: old.start + by,
    end: old.end + by,
    runas: old.runas && runas(old.runas, by),
    options: each(old.options, by, option),
    tags: each(old.tags, by, tag),
    command: command(old.command, by),
  };
}

function runas({ start, end, users, groups }: Tree.Runas, by: number): Tree.Runas {
  return {
    start: start + by,
    end: end + by,
    users: each(users, by, member),
    groups: each(groups, by, member),
  };
}

function tag({ start, end, name, family, on }: Tree.Tag, by: number): Tree.Tag {
  return { start: start + by, end: end + by, name, family, on };
}

function digest({ start, end, algorithm, value }: Tree.Digest, by: number): Tree.Digest {
  return { start: start + by, end: end + by, algorithm, value };
}

function option({ start, end, name, value }: Tree.Option, by: number): Tree.Option {
  return { start: start + by, end: end + by, name, value: word(value, by) };
}

function definition({ start, end, name, items }: Tree.AliasDefinition, by: number): Tree.AliasDefinition {
  return { start: start + by, end: end + by, name: word(name, by), items: each(items, by, item) };
}

function setting({ start, end, name, operator, value }: Tree.Setting, by: number): Tree.Setting {
  return {
    start: start + by,
    end: end + by,
    name: word(name, by),
    operator,
    value: value && word(value, by),
  };
}

function item(old: Tree.Member | Tree.Command, by: number): Tree.Member | Tree.Command {
  return 'args' in old ? command(old, by) : member(old, by);
}

function member(
  { kind, start, end, negated, name, nameStart, nameEnd }: Tree.Member,
  by: number,
): Tree.Member {
  return {
    kind,
    start: start + by,
    end: end + by,
    negated,
    name,
    nameStart: nameStart + by,
    nameEnd: nameEnd + by,
  };
}

function command(old: Tree.Command, by: number): Tree.Command {
  return {
    kind: old.kind,
    start: old.start + by,
    end: old.end + by,
    negated: old.negated,
    name: old.name,
    nameStart: old.nameStart + by,
    nameEnd: old.nameEnd + by,
    args: old.args && word(old.args, by),
    digests: each(old.digests, by, digest),
  };
}

function word({ start, end, text }: Tree.Word, by: number): Tree.Word {
  return { start: start + by, end: end + by, text };
}
