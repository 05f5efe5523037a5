import { CoverIndex, sampleOf } from '../../../access/sets/cover-index';
import { listCovers } from '../../../access/sets/terms';
import { SUDO_SETTINGS } from '../../../facts/sudo-defaults';
import type { Policy } from '../../../policy/policy';
import { listRoleOf } from '../../../policy/sudoers/lists';
import {
  listItemsOf,
  writtenSettingsOf,
  type WrittenSetting,
} from '../../../policy/sudoers/written-settings';
import type { AliasKind, DefaultsEntry, Setting } from '../../../syntax/sudoers/tree';
import { secondsOf } from '../../../syntax/sudoers/values';
import { remembered } from '../../../util/collections';
import { derived } from '../../../util/derived';
import { isAccepted } from '../accepted-settings';

export interface OverriddenSetting {
  readonly loser: WrittenSetting;
  readonly winner: WrittenSetting;
}

/** The settings that a later line gives another value in every case where they apply. */
export const overriddenSettingsOf = derived((policy: Policy): readonly OverriddenSetting[] => {
  const repeated = [...writtenSettingsOf(policy).values()].filter((settings) =>
    settings.some(({ setting }, index) => index > 0 && replaces(setting)),
  );
  return repeated.flatMap((settings) =>
    overriddenAmong(
      policy,
      settings.filter(({ file, setting }) => isAccepted(policy, file, setting)),
    ),
  );
});

function overriddenAmong(policy: Policy, settings: readonly WrittenSetting[]): OverriddenSetting[] {
  const found: OverriddenSetting[] = [];
  const later = new LaterSettings(policy, settings);
  /** For a list: the last setting that adds each item. */
  const added = new Map<string, number>();
  for (let index = settings.length - 1; index >= 0; index--) {
    const loser = settings[index] as WrittenSetting;
    const winning = later.lastCovering(loser.entry);
    const winner = settings[winning];
    const items = loser.setting.operator !== '-=' && isList(loser.setting) ? listItemsOf(loser.setting) : [];
    const differs = isList(loser.setting)
      ? items.some((item) => (added.get(item) ?? -1) < winning)
      : winner && valueOf(winner.setting) !== valueOf(loser.setting);
    if (winner && differs) found.push({ loser, winner });

    if (replaces(loser.setting)) later.add(index);
    for (const item of items) if (!added.has(item)) added.set(item, index);
  }
  return found.reverse();
}

/** Is told of settings from the last to the first, by their index. */
class LaterSettings {
  /** The last that applies everywhere. The lines for commands are applied in a pass of their own, after the rest. */
  private readonly everywhere = { commands: -1, rest: -1 };
  private readonly bound = new Map<AliasKind, CoverIndex<number>>();

  constructor(
    private readonly policy: Policy,
    private readonly settings: readonly WrittenSetting[],
  ) {}

  add(index: number): void {
    const { entry } = this.settings[index] as WrittenSetting;
    const { bindingKind: kind, binding } = entry;
    if (!kind || binding.every((item) => item.kind === 'all' && !item.negated))
      this.everywhere[passOf(entry)] = Math.max(index, this.everywhere[passOf(entry)]);
    else
      remembered(this.bound, kind, () => new CoverIndex(this.policy, [listRoleOf(kind)])).add(index, [
        binding,
      ]);
  }

  /** The last that applies wherever a line does, or -1. */
  lastCovering(entry: DefaultsEntry): number {
    const { policy, settings } = this;
    const { bindingKind: kind, binding } = entry;
    const general = this.everywhere[passOf(entry)];
    const sample = kind && sampleOf(policy, listRoleOf(kind), binding);
    if (!sample) return general;
    const covers = (index: number): boolean =>
      index > general &&
      listCovers(policy, listRoleOf(kind), (settings[index] as WrittenSetting).entry.binding, binding);
    return this.bound.get(kind)?.candidates([sample]).find(covers) ?? general;
  }
}

function passOf({ bindingKind }: DefaultsEntry): 'commands' | 'rest' {
  return bindingKind === 'Cmnd_Alias' ? 'commands' : 'rest';
}

function replaces({ operator }: Setting): boolean {
  return operator !== '+=' && operator !== '-=';
}

export function isList({ name }: Setting): boolean {
  return SUDO_SETTINGS.get(name.text)?.type === 'list';
}

/** What a bare name stands for, in the settings that take one. */
const BARE_CHOICES = new Map([
  ['lecture', 'once'],
  ['listpw', 'any'],
  ['verifypw', 'all'],
  ['fdexec', 'digest_only'],
]);

/** Equal for two ways to write one value. */
function valueOf({ name, operator, value }: Setting): string | number | undefined {
  switch (SUDO_SETTINGS.get(name.text)?.type) {
    case 'integer':
    case 'count':
    case 'minutes':
      return Number(value?.text ?? 0);
    case 'mode':
      return parseInt(value?.text ?? '777', 8);
    case 'timeout':
      return secondsOf(value?.text ?? '0');
    case 'choice':
      return value?.text ?? (operator === 'off' ? 'never' : BARE_CHOICES.get(name.text));
    default:
      return value ? `=${value.text}` : operator;
  }
}
