import { editIn } from '../../../edits/change';
import { placeIn, type Policy } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { entriesOfKind } from '../../../policy/sudoers/entries';
import { forEachItem } from '../../../policy/sudoers/lists';
import { deleteLines } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { removingItem } from '../fixes';
import { misnamedDropIns } from '../includes/skipped-drop-in';
import { lacksSudoers, undefinedUsesOf, usageOf } from './undefined-uses';

export const unusedAlias: Rule = {
  id: 'unused-alias',
  severity: 'warning',
  *check(policy) {
    const { all, byKind } = aliasesOf(policy);
    if (all.length === 0 || lacksSudoers(policy)) return;
    const { used } = usageOf(policy);
    const meant = new Set(undefinedUsesOf(policy).map((use) => use.meant));
    const intended = intendedUses(policy);

    for (const alias of all.filter((one) => !used.has(one))) {
      const { file, entry, definition } = alias;
      const { name } = definition;
      if (byKind[alias.kind].get(name.text) !== alias || meant.has(alias) || intended.has(name.text))
        continue;
      yield {
        place: placeIn(file, name),
        message: `${entry.aliasKind} ${quote(name.text)} is never used`,
        help: 'it has no effect: name it in a rule, or remove it',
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
  },
};

/** Names on broken lines and in misnamed drop-ins. That mistake has its own finding. */
function intendedUses(policy: Policy): Set<string> {
  const names = new Set<string>();
  const skipped = misnamedDropIns(policy).flatMap(({ tree }) => tree.entries);
  for (const entry of [...entriesOfKind(policy, 'broken').map(({ entry }) => entry), ...skipped]) {
    if (entry.kind === 'broken') for (const { text } of entry.mentions) names.add(text);
    forEachItem(entry, ({ kind, name }) => {
      if (kind === 'alias') names.add(name);
    });
  }
  return names;
}
