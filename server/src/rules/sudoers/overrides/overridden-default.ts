import type { Fix } from '../../../edits/change';
import { describePlace, placeIn, type Policy } from '../../../policy/policy';
import type { WrittenSetting } from '../../../policy/sudoers/written-settings';
import type { AliasKind } from '../../../syntax/sudoers/tree';
import { textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';
import { inserting, rewrite } from '../fixes';
import { movingBelow } from './move';
import { isList, overriddenSettingsOf, type OverriddenSetting } from './overridden-settings';

export const overriddenDefault: Rule = {
  id: 'overridden-default',
  severity: 'warning',
  check: (policy) => overriddenSettingsOf(policy).map((overridden) => reportOf(policy, overridden)),
};

const BINDINGS: Record<AliasKind, string> = {
  User_Alias: 'user',
  Host_Alias: 'host',
  Runas_Alias: 'runas',
  Cmnd_Alias: 'command',
};

function reportOf(policy: Policy, { loser, winner }: OverriddenSetting): Report {
  const winnerPlace = placeIn(winner.file, winner.setting);
  const where = describePlace(policy, winnerPlace, loser.file);
  const { bindingKind } = loser.entry;
  const isNarrower = bindingKind !== undefined && bindingOf(loser) !== bindingOf(winner);
  const replacesList = isList(winner.setting) && winner.setting.operator === '=';

  let advice = 'the last line wins, so remove one of the two';
  if (isNarrower)
    advice = `a ${BINDINGS[bindingKind]} binding has no priority over a later line, however general, so move this one after it`;
  if (replacesList) advice = '"=" replaces the whole list, so write "+=" there';
  // To change a vendor's setting from a drop-in is what drop-ins are for.
  const isLocalChange =
    !isNarrower && !replacesList && winner.file !== loser.file && policy.sudoersRoots[0] === loser.file;

  return {
    place: placeIn(loser.file, loser.setting),
    severity: isLocalChange && !policy.sudoersPartial ? 'info' : undefined,
    message: `${settingOf(loser)} never applies`,
    help: `${where} overrides it with ${settingOf(winner)}: ${advice}`,
    related: [{ place: winnerPlace, message: 'this comes later, and wins' }],
    fixes: (): Fix[] => {
      const { file, entry, setting } = winner;
      const equals = file.text.indexOf('=', setting.name.end);
      if (replacesList)
        return rewrite(
          `Change ${where} to "+=", which keeps the list so far`,
          file,
          entry,
          inserting(equals, '+'),
        );
      if (!isNarrower || file !== loser.file) return [];
      return [
        movingBelow(`Move this line below ${where}, so that it takes effect`, file, loser.entry, entry),
      ];
    },
  };
}

function settingOf({ file, setting }: WrittenSetting): string {
  return quote(textOf(file.text, setting).replaceAll('"', ''));
}

function bindingOf({ file, entry }: WrittenSetting): string {
  const start = entry.binding[0]?.start ?? 0;
  return `${entry.bindingKind} ${file.text.slice(start, entry.binding.at(-1)?.end ?? 0).slice(0, 1000)}`;
}
