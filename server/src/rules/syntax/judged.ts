import type { Policy, SudoersFile } from '../../policy/policy';
import { editIn, type Fix } from '../../edits/change';
import { forEachList } from '../../policy/sudoers/lists';
import type { Repair } from '../../syntax/problem';
import type { Command, Entry, Member, Setting } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';

/** The files whose text visudo judges. It never opens a skipped drop-in, and UTF-16 has a finding of its own. */
export const judgedFiles = derived((policy: Policy): readonly SudoersFile[] => {
  const skipped = new Set(policy.skippedDropIns);
  return policy.sudoers.filter((file) => !skipped.has(file) && file.encoding === 'utf-8');
});

export function* settingsOf(policy: Policy): Iterable<{ file: SudoersFile; setting: Setting }> {
  for (const file of judgedFiles(policy)) {
    for (const entry of file.tree.entries) {
      if (entry.kind === 'defaults') for (const setting of entry.settings) yield { file, setting };
    }
  }
}

/** Every member and command that an entry writes, in text order. */
export function itemsOf(entry: Entry): (Member | Command)[] {
  const lists: (readonly (Member | Command)[])[] = [];
  forEachList(entry, (items) => lists.push(items));
  return lists.flat();
}

/** Never safe: what sudo rejected then takes effect. */
export function fixOf(file: SudoersFile, { title, edits }: Repair): Fix {
  return {
    title: `${title} (it then takes effect)`,
    safe: false,
    changes: edits.map((edit) => editIn(file, edit)),
  };
}
