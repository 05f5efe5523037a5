import { sudoOf } from '../../facts/sudo-behaviours';
import { placeIn, type Policy } from '../../policy/policy';
import { settingsNamed } from '../../policy/sudoers/written-settings';
import { derived } from '../../util/derived';
import { isWritten } from './branches';
import type { Truth } from './truth';

/** The Defaults flags that change how an item of a list matches. */
export const matchFlagsOf = derived((policy: Policy) => {
  const foldsCase = sudoOf(policy).ignoresCaseOfNames;
  return {
    userIgnoresCase: foldsCase && flag(policy, 'case_insensitive_user', true),
    groupIgnoresCase: foldsCase && flag(policy, 'case_insensitive_group', true),
    groupsByGid: flag(policy, 'match_group_by_gid', sudoOf(policy).matchesGroupsByGid),
    fastGlob: flag(policy, 'fast_glob', false),
    netgroups: flag(policy, 'use_netgroups', true),
    // Red Hat's stock file sets the flag, and names no plugin to ask.
    pluginForAllGroups:
      settingsNamed(policy, 'group_plugin').length > 0 && flag(policy, 'always_query_group_plugin', false),
  };
});

/** These flags decide what a binding matches, so one that is itself under a binding is left unknown. */
function flag(policy: Policy, name: string, builtIn: boolean): Truth {
  let value: Truth = builtIn;
  for (const { file, entry, setting } of settingsNamed(policy, name)) {
    const on = setting.operator === 'on';
    if (setting.value || on === value) continue;
    const reason = `${name} is set for only some users, hosts or commands${entry.bindingKind ? '' : ', by a branch of a template'}`;
    value =
      entry.bindingKind || isWritten(file, entry.start) !== true
        ? { key: name, reason, place: placeIn(file, setting) }
        : on;
  }
  return value;
}
