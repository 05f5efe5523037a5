import { placeIn } from '../../policy/policy';
import { hasUnseenSudoers } from '../../policy/sudoers/entries';
import { placeOfGrant } from '../../policy/sudoers/grants';
import { settingsNamed } from '../../policy/sudoers/written-settings';
import type { Rule } from '../rule';
import { grantsOfAll } from '../sudoers/risks/granted';

export const noexecBreaksShells: Rule = {
  id: 'noexec-breaks-shells',
  severity: 'warning',
  *check(policy) {
    const settings = settingsNamed(policy, 'noexec');
    const general = settings.find(({ entry, setting }) => !entry.bindingKind && setting.operator === 'on');
    // Whoever makes an exception anywhere knows what the setting does.
    if (!general || settings.some(({ setting }) => setting.operator === 'off') || hasUnseenSudoers(policy))
      return;
    const grants = grantsOfAll(policy);
    if (!grants[0] || grants.some(({ clause }) => clause.effects.tags.EXEC)) return;
    yield {
      place: placeIn(general.file, general.setting),
      message: 'noexec for every command leaves administrators no working shell',
      help: '"sudo -s" can then start no program, nor visudo its editor: tag their rule EXEC:, or set noexec for some commands only',
      related: [{ place: placeOfGrant(grants[0]), message: 'ALL is granted here' }],
    };
  },
};
