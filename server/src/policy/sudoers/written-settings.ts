import type { DefaultsEntry, Setting } from '../../syntax/sudoers/tree';
import { append } from '../../util/collections';
import { derived } from '../../util/derived';
import type { Policy, SudoersFile } from '../policy';
import { entriesOfKind } from './entries';

export interface WrittenSetting {
  readonly file: SudoersFile;
  readonly entry: DefaultsEntry;
  readonly setting: Setting;
}

/** The settings of every Defaults line, by name, in the order that sudo reads them. */
export const writtenSettingsOf = derived((policy: Policy): ReadonlyMap<string, readonly WrittenSetting[]> => {
  const byName = new Map<string, WrittenSetting[]>();
  for (const { file, entry } of entriesOfKind(policy, 'defaults'))
    for (const setting of entry.settings) append(byName, setting.name.text, { file, entry, setting });
  return byName;
});

export function settingsNamed(policy: Policy, name: string): readonly WrittenSetting[] {
  return writtenSettingsOf(policy).get(name) ?? [];
}

/** The items that a setting gives to a list such as env_keep. */
export function listItemsOf({ name, value }: Setting): string[] {
  if (!value) return [];
  return name.text === 'passprompt_regex' ? [value.text] : value.text.split(/[ \t]+/).filter(Boolean);
}
