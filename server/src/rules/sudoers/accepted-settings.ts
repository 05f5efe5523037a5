import { sudoOf } from '../../facts/sudo-behaviours';
import { SUDO_SETTINGS } from '../../facts/sudo-defaults';
import type { Policy, SudoersFile } from '../../policy/policy';
import type { Setting } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import { invalidSetting } from './rejected/invalid-setting';

/** Whether sudo takes a setting. One that it rejects has no effect, and an error of its own. */
export function isAccepted(policy: Policy, { path }: SudoersFile, { name, start, value }: Setting): boolean {
  const known = SUDO_SETTINGS.get(name.text);
  if (!known || sudoOf(policy).lackedSettings.has(known.name)) return false;
  const errors = errorsOf(policy);
  return errors.size === 0 || !(errors.has(`${start} ${path}`) || errors.has(`${value?.start} ${path}`));
}

const errorsOf = derived(
  (policy: Policy) =>
    new Set([...invalidSetting.check(policy)].map(({ place }) => `${place.start} ${place.path}`)),
);
