import { sudoOf } from '../../../facts/sudo-behaviours';
import { placeIn } from '../../../policy/policy';
import { entriesWith } from '../../../policy/sudoers/entries';
import { grantsAmong } from '../../../policy/sudoers/grants';
import { settingsNamed } from '../../../policy/sudoers/written-settings';
import type { Rule } from '../../rule';

const DEPRECATED =
  'is deprecated since sudo 1.9.17p1, and a later version is to drop it: grant a script that calls chroot(8) instead';

const withChroot = entriesWith(/CHROOT/);

export const deprecatedChroot: Rule = {
  id: 'deprecated-chroot',
  severity: 'warning',
  *check(policy) {
    if (!sudoOf(policy).deprecatesChroot) return;
    for (const { file, written } of grantsAmong(withChroot(policy)))
      for (const option of written.spec.options)
        if (option.name === 'CHROOT') yield { place: placeIn(file, option), message: `CHROOT ${DEPRECATED}` };
    for (const { file, setting } of settingsNamed(policy, 'runchroot'))
      if (setting.value) yield { place: placeIn(file, setting), message: `runchroot ${DEPRECATED}` };
  },
};
