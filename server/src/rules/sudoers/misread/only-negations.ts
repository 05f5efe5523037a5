import { placeIn, type Policy, type SudoersFile } from '../../../policy/policy';
import { reachTest } from '../../../policy/sudoers/aliases';
import { entriesOfKind, entriesWithNegation } from '../../../policy/sudoers/entries';
import { aliasKindOf, forEachList, type ListRole } from '../../../policy/sudoers/lists';
import type { Located } from '../../../policy/sudoers/sections';
import type { AliasKind, Command, Entry, Item, Member, UserSpec } from '../../../syntax/sudoers/tree';
import type { Span } from '../../../util/text';
import type { Report, Rule } from '../../rule';
import { lacksSudoers } from '../aliases/undefined-uses';
import { inserting, rewrite } from '../fixes';
import { everyWritten } from '../written';

export const onlyNegations: Rule = {
  id: 'only-negations',
  severity: 'warning',
  *check(policy) {
    const isOnlyNegations = negationsTest(policy);
    const reports: Report[] = [];
    const suspects = suspectsOf(policy, isOnlyNegations);
    for (const { file, entry } of suspects) {
      if (entry.kind === 'alias') continue;
      forEachList(entry, (items, role) => {
        // In a rule a negated command denies, which is of use by itself.
        if ((role !== 'commands' || entry.kind === 'defaults') && isOnlyNegations(items, aliasKindOf(role)))
          reports.push(listReport(file, entry, items, role));
      });
    }
    yield* reports;
    yield* bareDenials(policy, suspects, (commands) => isOnlyNegations(commands, 'Cmnd_Alias'));
  },
};

/** The entries that have a negation, or use an alias that may bring one. */
function suspectsOf(
  policy: Policy,
  isOnlyNegations: (items: readonly Item[], kind: AliasKind) => boolean,
): readonly Located[] {
  const negating = entriesWithNegation(policy);
  const kinds = new Set(negating.flatMap(({ entry }) => (entry.kind === 'alias' ? [entry.aliasKind] : [])));
  if (kinds.size === 0) return negating;
  const uses = everyWritten(
    (item, role) =>
      item.kind === 'alias' && kinds.has(aliasKindOf(role)) && isOnlyNegations([item], aliasKindOf(role)),
  )(policy);
  return [...new Map([...negating, ...uses].map((located) => [located.entry, located])).values()];
}

function negationsTest(policy: Policy): (items: readonly Item[], kind: AliasKind) => boolean {
  const tests = new Map<AliasKind, Record<'holdsAny' | 'holdsUndefined', (item: Item) => boolean>>();
  return (items, kind) => {
    if (items.some((item) => !item.negated && item.kind !== 'alias')) return false;
    const test = tests.get(kind) ?? {
      holdsAny: reachTest(policy, kind, () => true),
      holdsUndefined: reachTest(policy, kind, (leaf) => leaf.kind === 'alias'),
    };
    tests.set(kind, test);
    if (items.some(test.holdsAny)) return false;
    const flipped = items.map((item) => ({ ...item, negated: !item.negated }));
    // An alias that is not in sight may hold a negation, which a second one undoes.
    return flipped.some(test.holdsAny) && !flipped.some(test.holdsUndefined);
  };
}

const NOUNS: Record<ListRole, string> = {
  users: 'user',
  hosts: 'host',
  'runas-users': 'target user',
  'runas-groups': 'target group',
  commands: 'command',
};

function listReport(
  file: SudoersFile,
  entry: Entry,
  items: readonly (Member | Command)[],
  role: ListRole,
): Report {
  const { start } = items[0] as Span;
  const noun = NOUNS[role];
  return {
    place: placeIn(file, { start, end: (items.at(-1) as Span).end }),
    message: `a list of only negations matches no ${noun}`,
    help: `"!" just takes away from what comes before it: start the list with "ALL," to mean every other ${noun}`,
    fixes: () =>
      rewrite(
        `Start with ALL, so that the line applies to every other ${noun}`,
        file,
        entry,
        inserting(start, 'ALL, '),
      ),
  };
}

/** Rules that only deny, for users whom no rule can be allowing anything. */
function* bareDenials(
  policy: Policy,
  suspects: readonly Located[],
  onlyDenies: (commands: readonly Command[]) => boolean,
): Generator<Report> {
  const denials = suspects.filter(
    (located): located is Located<UserSpec> =>
      located.entry.kind === 'rule' &&
      located.entry.privileges.every(({ specs }) => onlyDenies(specs.map(({ command }) => command))),
  );
  if (denials.length === 0 || lacksSudoers(policy) || entriesOfKind(policy, 'broken').length > 0) return;
  const denying = new Set(denials.map(({ entry }) => entry));
  const allowed = entriesOfKind(policy, 'rule').flatMap(({ entry }) =>
    denying.has(entry) ? [] : (entry.clauses[0]?.users ?? []),
  );
  if (allowed.some(({ kind }) => kind !== 'name')) return;
  const names = new Set(allowed.map(({ name }) => name.toLowerCase()));
  const onlyRoot = [...names].every((name) => name === 'root');

  for (const { file, entry } of denials) {
    const commands = entry.privileges.flatMap(({ specs }) => specs.map(({ command }) => command));
    const mayBeAllowed = entry.users.some(({ kind, name }) =>
      kind === 'name' ? names.has(name.toLowerCase()) : kind === 'all' ? names.size > 0 : !onlyRoot,
    );
    // "!ALL" says that nothing is to be allowed.
    if (mayBeAllowed || commands.some(({ kind }) => kind === 'all')) continue;
    yield {
      place: placeIn(file, { start: (commands[0] as Command).start, end: entry.end }),
      message: 'a list of only negations allows no command',
      help: 'no other rule allows these users anything to take it from: list the commands that they may run',
    };
  }
}
