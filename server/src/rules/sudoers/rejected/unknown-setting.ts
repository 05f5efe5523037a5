import { sudoOf } from '../../../facts/sudo-behaviours';
import { SUDO_SETTINGS } from '../../../facts/sudo-defaults';
import { placeIn, type Policy } from '../../../policy/policy';
import { closest } from '../../../util/spelling';
import { quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';
import { fixOf, settingsOf } from './judged';

export const unknownSetting: Rule = { id: 'unknown-setting', severity: 'error', check };

/** A suggestion compares a name with every setting. */
const MOST_SUGGESTED = 200;

/** Names that people reach for, and what sudo has instead. */
const INSTEAD = new Map([
  ['nopasswd', '!authenticate'],
  ['password_timeout', 'passwd_timeout'],
  ['password_tries', 'passwd_tries'],
]);

function* check(policy: Policy): Iterable<Report> {
  let known: string[] | undefined;
  let count = 0;
  for (const { file, setting } of settingsOf(policy)) {
    const { name } = setting;
    if (SUDO_SETTINGS.has(name.text)) continue;
    known ??= [...SUDO_SETTINGS.keys()].filter((one) => !sudoOf(policy).lackedSettings.has(one));
    const meant =
      INSTEAD.get(name.text) ?? (count++ < MOST_SUGGESTED ? closest(name.text, known) : undefined);
    const fits = meant !== undefined && (!meant.startsWith('!') || setting.operator === 'on');
    const caution = meant === '!authenticate' ? ', which stops sudo asking for a password' : '';
    yield {
      place: placeIn(file, name),
      message: `sudo has no setting ${quote(name.text)}`,
      help: `visudo rejects it and it has no effect: ${meant ? `did you mean ${meant}${caution}?` : 'correct the name or remove it'}`,
      fixes: () =>
        fits
          ? [fixOf(file, { title: `Change to ${meant}${caution}`, edits: [{ ...name, newText: meant }] })]
          : [],
    };
  }
}
