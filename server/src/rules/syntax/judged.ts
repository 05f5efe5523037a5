import type { Policy, SudoersFile } from '../../policy/policy';
import { editIn, type Fix } from '../../edits/change';
import { entriesIn } from '../../policy/sudoers/entries';
import type { WrittenSetting } from '../../policy/sudoers/written-settings';
import type { Repair } from '../../syntax/problem';
import { derived } from '../../util/derived';

/** The files whose text visudo judges. It never opens a skipped drop-in, and UTF-16 has a finding of its own. */
export const judgedFiles = derived((policy: Policy): readonly SudoersFile[] => {
  const skipped = new Set(policy.skippedDropIns);
  return policy.sudoers.filter((file) => !skipped.has(file) && file.encoding === 'utf-8');
});

export const settingsOf = derived((policy: Policy): readonly WrittenSetting[] => {
  const settings: WrittenSetting[] = [];
  for (const file of judgedFiles(policy))
    for (const { entry } of entriesIn(file, 'defaults'))
      for (const setting of entry.settings) settings.push({ file, entry, setting });
  return settings;
});

/** Never safe: what sudo rejected then takes effect. */
export function fixOf(file: SudoersFile, { title, edits, inert }: Repair): Fix {
  return {
    title: `${title} (${inert ? 'sudo then passes over it' : 'it then takes effect'})`,
    safe: false,
    changes: edits.map((edit) => editIn(file, edit)),
  };
}
