// The Defaults that differ between two policies, other than those that are worked into permissions.
import { SUDO_SETTINGS } from '../../facts/sudo-defaults';
import { placeIn, type Place, type Policy } from '../../policy/policy';
import { listRoleOf } from '../../policy/sudoers/lists';
import { listItemsOf, settingsNamed, writtenSettingsOf } from '../../policy/sudoers/written-settings';
import type { DefaultsEntry, Setting } from '../../syntax/sudoers/tree';
import { hideHashes } from '../../util/hashes';
import { visible } from '../../util/wording';
import type { Account } from '../match/accounts';
import { settingsFor } from '../match/defaults';
import { keyOfTruth } from '../match/truth';
import { describePieces, type Region } from '../sets/regions';
import { regionOfList } from '../sets/terms';
import { BOUND, WORKED_IN } from '../sets/user-defaults';

/** The settings that decide whether a request passes, which password it takes or what the caller may add to it. */
const OFF = `rootpw runaspw targetpw requiretty preserve_groups runas_check_shell runas_allow_unknown_id netgroup_tuple
  ignore_local_sudoers noexec setenv intercept sudoedit_follow closefrom_override user_command_timeouts`;
const ON =
  'use_netgroups tty_tickets env_reset sudoedit_checkdir case_insensitive_user case_insensitive_group';
/** These have a value, or their state depends on the build. */
const OTHER =
  'timestamp_timeout timestamp_type group_plugin fqdn ignore_dot secure_path runchroot runcwd role type';

const builtInAs = (names: string, operator?: 'on' | 'off'): [string, 'on' | 'off' | undefined][] =>
  names.split(/\s+/).map((name) => [name, operator]);
const DECISIVE = new Map([...builtInAs(OFF, 'off'), ...builtInAs(ON, 'on'), ...builtInAs(OTHER)]);

/** What one setting comes to for one user. */
export interface SettingState {
  readonly key: string;
  readonly text: string;
  readonly place: Place | undefined;
}

/**
 * The old and the new state of each decisive setting that differs for a user. `withPasswords` adds those that spare
 * the password, for changes that can only say "perhaps with a password".
 */
export function changedSettings(
  [before, old]: readonly [Policy, Account],
  [after, now]: readonly [Policy, Account],
  withPasswords: boolean,
): [SettingState, SettingState][] {
  const changed: [SettingState, SettingState][] = [];
  for (const name of withPasswords ? [...DECISIVE.keys(), 'authenticate', 'exempt_group'] : DECISIVE.keys()) {
    if (!writtenSettingsOf(before).has(name) && !writtenSettingsOf(after).has(name)) continue;
    const [was, is] = [stateOf(before, old, name), stateOf(after, now, name)];
    if (was.key !== is.key) changed.push([was, is]);
  }
  return changed;
}

/** The names of the remaining settings that are not set alike. */
export function otherChangedSettings(before: Policy, after: Policy): string[] {
  const keyIn = (policy: Policy, name: string): string =>
    settingsNamed(policy, name)
      .flatMap(({ entry, setting }) => {
        const { operator, value } = setting;
        const values =
          value && SUDO_SETTINGS.get(name)?.type === 'list' ? listItemsOf(setting) : [value?.text];
        const binding = `${entry.bindingKind} ${bindingOf(policy, entry)?.key}`;
        return values.map((item, at) => `${binding} ${at > 0 && operator === '=' ? '+=' : operator} ${item}`);
      })
      .join('\n');
  return [...new Set([...writtenSettingsOf(before).keys(), ...writtenSettingsOf(after).keys()])]
    .filter((name) => SUDO_SETTINGS.has(name) && !DECISIVE.has(name) && !WORKED_IN.includes(name))
    .filter((name) => keyIn(before, name) !== keyIn(after, name))
    .sort();
}

function stateOf(policy: Policy, account: Account, name: string): SettingState {
  const builtIn = name === 'authenticate' ? 'on' : DECISIVE.get(name);
  const lines = settingsFor(policy, name, account, () => BOUND);
  while (builtIn && lines.at(-1)?.setting.operator === builtIn) lines.pop();
  const [winner] = lines;
  if (!winner) {
    const text = builtIn ? `${builtIn === 'off' ? '!' : ''}${name}` : `the built-in ${name}`;
    return { key: '', text, place: undefined };
  }
  const parts = lines.map(({ entry, setting, applies }) => {
    const kind = entry.bindingKind;
    const region = kind === 'User_Alias' ? undefined : bindingOf(policy, entry);
    const scope = region ? ` for ${describePieces(region.pieces)}` : applies === true ? '' : ' (perhaps)';
    return {
      key: `${spelled(setting)} ${region ? `${kind} ${region.key}` : keyOfTruth(applies)}`,
      text: visible(hideHashes(spelled(setting))) + scope,
    };
  });
  return {
    key: parts.map(({ key }) => key).join('\n'),
    text: parts.map(({ text }) => text).join(', otherwise '),
    place: placeIn(winner.file, winner.setting),
  };
}

function spelled({ name, operator, value }: Setting): string {
  return value ? `${name.text}=${value.text}` : `${operator === 'off' ? '!' : ''}${name.text}`;
}

function bindingOf(policy: Policy, { bindingKind, binding }: DefaultsEntry): Region | undefined {
  return bindingKind && regionOfList(policy, listRoleOf(bindingKind), binding);
}
