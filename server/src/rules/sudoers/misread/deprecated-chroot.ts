import { sudoOf } from '../../../facts/sudo-behaviours';
import { placeIn } from '../../../policy/policy';
import { entriesWith } from '../../../policy/sudoers/entries';
import { grantsAmong } from '../../../policy/sudoers/grants';
import { settingsNamed } from '../../../policy/sudoers/written-settings';
import type { Wording } from '../../../util/wording';
import type { Rule } from '../../rule';

function deprecated(name: string): Wording {
  return {
    message: `${name} is deprecated since sudo 1.9.17p1`,
    help: 'a later version is to drop it: grant a script that calls chroot(8) instead',
  };
}

const withChroot = entriesWith(/CHROOT/);

export const deprecatedChroot: Rule = {
  id: 'deprecated-chroot',
  severity: 'warning',
  *check(policy) {
    if (!sudoOf(policy).deprecatesChroot) return;
    for (const { file, written } of grantsAmong(withChroot(policy)))
      for (const option of written.spec.options)
        if (option.name === 'CHROOT') yield { place: placeIn(file, option), ...deprecated('CHROOT') };
    for (const { file, setting } of settingsNamed(policy, 'runchroot'))
      if (setting.value) yield { place: placeIn(file, setting), ...deprecated('runchroot') };
  },
};
