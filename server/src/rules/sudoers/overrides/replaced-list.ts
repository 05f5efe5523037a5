import { placeIn } from '../../../policy/policy';
import { listItemsOf, settingsNamed } from '../../../policy/sudoers/written-settings';
import type { Rule } from '../../rule';
import { inserting, rewrite } from '../fixes';
import { overriddenSettingsOf } from './overridden-settings';

/** For each list, some of what sudo puts in it. */
const BUILT_IN = new Map([
  ['env_keep', ['DISPLAY', 'XAUTHORITY', 'COLORS', 'HOSTNAME', 'LS_COLORS', 'KRB5CCNAME', 'PS1', 'PS2']],
  ['env_check', ['TERM', 'LANG', 'TZ', 'LC_*', 'LANGUAGE', 'LINGUAS', 'COLORTERM']],
  ['env_delete', ['LD_*', 'BASH_ENV', 'IFS', 'ENV', 'CDPATH', 'PYTHONPATH', 'PERL5LIB']],
]);

/** A list this long was written as a whole, as in the stock files of Red Hat and SUSE. */
const WHOLE_LIST = 6;

export const replacedList: Rule = {
  id: 'replaced-list',
  severity: 'warning',
  *check(policy) {
    for (const [name, builtIn] of BUILT_IN) {
      const settings = settingsNamed(policy, name);
      const winners = new Set(
        settings.length > 1 ? overriddenSettingsOf(policy).map(({ winner }) => winner) : [],
      );
      for (const written of settings) {
        const { file, entry, setting } = written;
        // Past a line that replaces the list for everyone, nothing built in is left.
        const isLast = !entry.bindingKind && (setting.operator === '=' || setting.operator === 'off');
        const items = listItemsOf(setting);
        const isWhole =
          items.length >= WHOLE_LIST || items.filter((item) => builtIn.includes(item)).length > 1;
        if (setting.operator === '=' && !isWhole && !winners.has(written)) {
          const lost = builtIn.find((item) => !items.includes(item)) as string;
          const equals = file.text.indexOf('=', setting.name.end);
          yield {
            place: placeIn(file, setting),
            message: `"=" throws away sudo's built-in ${name} list (${lost} included)`,
            help: '"+=" was probably meant, which adds to it',
            fixes: () =>
              rewrite('Change to "+=", which keeps the built-in list', file, entry, inserting(equals, '+')),
          };
        }
        if (isLast) break;
      }
    }
  },
};
