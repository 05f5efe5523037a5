import { editIn } from '../../../edits/change';
import { placeIn, type Policy } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { entriesOfKind } from '../../../policy/sudoers/entries';
import { aliasKindOf, forEachList } from '../../../policy/sudoers/lists';
import { deleteLines } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { removingItem } from '../fixes';
import { misnamedDropIns } from '../includes/skipped-drop-in';
import { aliasUsesWritten } from '../written';
import { lacksSudoers, undefinedUsesOf } from './undefined-uses';

export const unusedAlias: Rule = {
  id: 'unused-alias',
  severity: 'warning',
  *check(policy) {
    const { all, byKind } = aliasesOf(policy);
    if (all.length === 0 || lacksSudoers(policy)) return;
    const used = new Set<unknown>(undefinedUsesOf(policy).map(({ meant }) => meant));
    for (const { role, item } of aliasUsesWritten(policy)) used.add(byKind[aliasKindOf(role)].get(item.name));
    const intended = intendedUses(policy);

    for (const { file, entry } of entriesOfKind(policy, 'alias')) {
      for (const definition of entry.definitions) {
        const { name } = definition;
        const alias = byKind[entry.aliasKind].get(name.text);
        if (alias?.definition !== definition || used.has(alias) || intended.has(name.text)) continue;
        yield {
          place: placeIn(file, name),
          message: `${entry.aliasKind} ${quote(name.text)} is never used, so it has no effect: name it in a rule, or remove it`,
          fixes: () => {
            const { definitions } = entry;
            const edit =
              definitions.length > 1 ? removingItem(definitions, definition) : deleteLines(file.text, entry);
            // No access changes, but on save this would take away an alias that is about to be used.
            return [
              {
                title: `Remove the alias ${name.text}`,
                safe: true,
                elective: true,
                changes: [editIn(file, edit)],
              },
            ];
          },
        };
      }
    }
  },
};

/** Names on broken lines and in misnamed drop-ins. That mistake has its own finding. */
function intendedUses(policy: Policy): Set<string> {
  const names = new Set<string>();
  const skipped = misnamedDropIns(policy).flatMap(({ tree }) => tree.entries);
  for (const entry of [...entriesOfKind(policy, 'broken').map(({ entry }) => entry), ...skipped]) {
    if (entry.kind === 'broken') for (const { text } of entry.mentions) names.add(text);
    forEachList(entry, (items) => {
      for (const { kind, name } of items) if (kind === 'alias') names.add(name);
    });
  }
  return names;
}
