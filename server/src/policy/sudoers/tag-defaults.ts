import { TAG_HELP } from '../../facts/sudo-help-syntax';
import type { TagFamily } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import type { Policy } from '../policy';
import { settingsNamed, type WrittenSetting } from './written-settings';

/** Whether a family's plain form (PASSWD, not NOPASSWD) holds where no tag and no Defaults line speaks. */
export function isOnByDefault(family: TagFamily): boolean {
  return family === 'PASSWD' || family === 'EXEC';
}

/** The Defaults settings that turn a family from its built-in state, for commands that have no tag of it. */
export function departuresFrom(policy: Policy, family: TagFamily): readonly WrittenSetting[] {
  const known = departures(policy);
  let found = known.get(family);
  if (!found) {
    // Of the flags behind tags, only `authenticate` starts out on.
    const operator = family === 'PASSWD' ? 'off' : 'on';
    found = settingsNamed(policy, TAG_HELP[family].setting).filter(
      ({ setting }) => setting.operator === operator,
    );
    known.set(family, found);
  }
  return found;
}

const departures = derived<Policy, Map<TagFamily, readonly WrittenSetting[]>>(() => new Map());
