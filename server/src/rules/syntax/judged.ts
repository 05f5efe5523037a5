import type { Policy, SudoersFile } from '../../policy/policy';
import { repairIn, type Fix } from '../../edits/change';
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

export function fixOf(file: SudoersFile, repair: Repair): Fix {
  return repairIn(file, repair, repair.inert ? 'sudo then passes over it' : 'it then takes effect');
}
