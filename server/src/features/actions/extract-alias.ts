import { editIn } from '../../edits/change';
import { objectionToAliasName } from '../../edits/rename/alias';
import type { Policy, SourceFile, SudoersFile } from '../../policy/policy';
import { aliasKindOf, forEachList } from '../../policy/sudoers/lists';
import type { AliasKind, Command, CommandSpec, Member, UserSpec } from '../../syntax/sudoers/tree';
import { baseName } from '../../util/paths';
import { insertLines, lineStartAt, overlaps, spanAt, textOf, type Span } from '../../util/text';
import type { Action } from './action';

interface List {
  readonly kind: AliasKind;
  readonly items: readonly (Member | Command)[];
}

const NOUNS: Record<AliasKind, string> = {
  User_Alias: 'USERS',
  Runas_Alias: 'RUNAS',
  Host_Alias: 'HOSTS',
  Cmnd_Alias: 'COMMANDS',
};

/** Moves the selected items of a rule's list, or the whole list at the cursor, into a new alias. */
export function extractAlias(policy: Policy, file: SourceFile, span: Span): Action[] {
  const rule = file.kind === 'sudoers' ? spanAt(file.tree.entries, span.start) : undefined;
  if (file.kind !== 'sudoers' || rule?.kind !== 'rule') return [];
  const [list, another] = listsOf(rule).filter(({ items }) => items.some((item) => overlaps(item, span)));
  if (!list || another) return [];

  const items = span.start === span.end ? list.items : list.items.filter((item) => overlaps(item, span));
  const [first, last] = [items[0], items.at(-1)];
  const isWorthNaming =
    items.length > 1 || (span.start < span.end && first?.kind !== 'alias' && first?.kind !== 'all');
  // ALL implies SETENV only where a rule says it directly.
  if (
    !first ||
    !last ||
    !isWorthNaming ||
    (list.kind === 'Cmnd_Alias' && items.some(({ kind }) => kind === 'all'))
  )
    return [];

  const name = freeName(policy, list.kind, first);
  const moved = { start: first.start, end: last.end };
  const definition = `${list.kind} ${name} = ${textOf(file.text, moved)}`;
  const edits = [
    insertLines(file.text, aboveComments(file, rule), [definition]),
    { ...moved, newText: name },
  ];
  return [
    {
      title: `Extract to ${list.kind} ${name}`,
      kind: 'refactor.extract',
      changes: edits.map((edit) => editIn(file, edit)),
    },
  ];
}

/** A run of commands ends where a runas, an option or a tag comes, since an alias cannot hold those. */
function listsOf(rule: UserSpec): List[] {
  const lists: List[] = [];
  forEachList(rule, (items, role) => {
    if (role !== 'commands') lists.push({ kind: aliasKindOf(role), items });
  });
  for (const { specs } of rule.privileges) {
    let run: Command[] = [];
    for (const [index, spec] of specs.entries()) {
      if (index === 0 || !isBare(spec)) lists.push({ kind: 'Cmnd_Alias', items: (run = []) });
      run.push(spec.command);
    }
  }
  return lists;
}

function isBare({ runas, options, tags }: CommandSpec): boolean {
  return !runas && options.length === 0 && tags.length === 0;
}

function freeName(policy: Policy, kind: AliasKind, first: Member | Command): string {
  const word = kind === 'Cmnd_Alias' ? /^[a-z][a-z\d]*/i.exec(baseName(first.name))?.[0] : undefined;
  const stem = word ? `${word.toUpperCase()}_${NOUNS[kind]}` : NOUNS[kind];
  for (let count = 1; ; count++) {
    const name = count === 1 ? stem : `${stem}_${count}`;
    if (!objectionToAliasName(policy, kind, name)) return name;
  }
}

/** The comments right above a rule are about that rule, and stay with it. */
function aboveComments({ text, tree }: SudoersFile, rule: UserSpec): number {
  let start = lineStartAt(text, rule.start);
  for (;;) {
    const above = start > 1 ? lineStartAt(text, start - 1) : start;
    if (above === start || spanAt(tree.comments, above)?.start !== above) return start;
    start = above;
  }
}
