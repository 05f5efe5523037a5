import { editIn, type Fix } from '../../../edits/change';
import { describePlace, placeIn, type Policy, type SudoersFile } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { entriesOfKind } from '../../../policy/sudoers/entries';
import type { AliasDefinition, AliasEntry } from '../../../syntax/sudoers/tree';
import { deleteLines, textOf } from '../../../util/text';
import type { Report, Rule } from '../../rule';
import { includeGraphOf } from './include-graph';

export const duplicateAlias: Rule = { id: 'duplicate-alias', severity: 'error', check };

interface Defined {
  readonly file: SudoersFile;
  readonly definition: AliasDefinition;
}

function* check(policy: Policy): Iterable<Report> {
  if (!mayHaveDuplicates(policy)) return;
  const { sections, reach } = includeGraphOf(policy);
  const aliasEntries = sections.flatMap(({ file, byKind }) =>
    [...byKind.alias, ...byKind.broken].sort((a, b) => a.start - b.start).map((entry) => ({ file, entry })),
  );
  const firsts = new Map<string, Defined>();
  for (const { file, entry } of aliasEntries) {
    const twice = reach.get(file)?.twice;
    const isBroken = entry.kind === 'broken';
    const kind = isBroken ? entry.defines[0]?.aliasKind : entry.aliasKind;
    // sudo reads no further on a line than its first duplicate.
    let stopped = false;
    for (const definition of isBroken ? entry.completed : entry.definitions) {
      const name = `${kind} ${definition.name.text}`;
      const place = placeIn(file, definition.name);
      const first = firsts.get(name);
      if (first) {
        stopped = true;
        if (isBroken) break;
        const other = placeIn(first.file, first.definition.name);
        yield {
          place,
          message: `${name} is already defined at ${describePlace(policy, other, file)}`,
          help: 'sudo rejects this definition: remove it, rename one, or merge the two if every use is to cover both lists',
          related: [{ place: other, message: 'the first definition, which stands' }],
          fixes: () => fixesOf(first, { file, definition }, entry),
        };
        continue;
      }
      if (!stopped) firsts.set(name, { file, definition });
      if (!twice || isBroken) continue;
      yield {
        place,
        message: `this file is read twice, so ${name} is defined twice`,
        help: 'sudo rejects the second time: include the file only once',
        related: twice.map((by) => ({ place: placeIn(by.file, by.entry), message: 'included here' })),
      };
    }
  }
}

function mayHaveDuplicates(policy: Policy): boolean {
  const { all, byKind } = aliasesOf(policy);
  return (
    all.length > Object.values(byKind).reduce((count, { size }) => count + size, 0) ||
    [...includeGraphOf(policy).reach.values()].some(({ twice }) => twice) ||
    entriesOfKind(policy, 'broken').some(({ entry }) => entry.completed.length > 0)
  );
}

/** Neither is safe: with an error in the policy, some versions of sudo refuse everybody. */
function fixesOf(first: Defined, { file, definition }: Defined, entry: AliasEntry): Fix[] {
  const { definitions } = entry;
  const index = definitions.indexOf(definition);
  const [previous, next] = [definitions[index - 1], definitions[index + 1]];
  const removal = previous
    ? { start: previous.end, end: definition.end, newText: '' }
    : next
      ? { start: definition.start, end: next.start, newText: '' }
      : deleteLines(file.text, entry);
  const remove = editIn(file, removal);
  const fixes = [
    { title: 'Remove this definition (only the first one then counts)', safe: false, changes: [remove] },
  ];

  const listed = new Set(first.definition.items.map((item) => textOf(first.file.text, item)));
  const added = definition.items.map((item) => textOf(file.text, item)).filter((item) => !listed.has(item));
  if (added.length > 0) {
    const { end } = first.definition;
    const extend = editIn(first.file, { start: end, end, newText: `, ${added.join(', ')}` });
    fixes.push({
      title: 'Merge into the first definition (its uses then cover both lists)',
      safe: false,
      changes: [extend, remove],
    });
  }
  return fixes;
}
