import { SUDO_SETTINGS } from '../../../facts/sudo-defaults';
import type { AliasKind, DefaultsEntry, Setting } from '../../../syntax/sudoers/tree';
import { secondsOf } from '../../../syntax/sudoers/values';
import { unique } from '../../../util/collections';
import { derived } from '../../../util/derived';
import type { Policy } from '../../../policy/policy';
import { Coverage, type Scope } from '../../../policy/sudoers/overrides/coverage';
import { entriesOfKind } from '../../../policy/sudoers/entries';
import { listRoleOf } from '../../../policy/sudoers/lists';
import {
  listItemsOf,
  writtenSettingsOf,
  type WrittenSetting,
} from '../../../policy/sudoers/written-settings';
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
  if (repeated.length === 0) return [];
  const reaches = reachesOf(
    policy,
    unique(repeated.flatMap((settings) => settings.map(({ entry }) => entry))),
  );
  return repeated.flatMap((settings) =>
    overriddenAmong(
      settings.filter(({ file, setting }) => isAccepted(policy, file, setting)),
      reaches,
    ),
  );
});

/** Where a Defaults line applies. The lines for commands are applied in a pass of their own, after the rest. */
interface Reach {
  readonly key: Scope | Everywhere;
  readonly coverers: () => Iterable<Scope | Everywhere>;
}

type Everywhere = 'everywhere' | 'every command';

/** Only the reaches of `subjects` can tell their coverers. */
function reachesOf(policy: Policy, subjects: readonly DefaultsEntry[]): Map<DefaultsEntry, Reach> {
  const coverageOf = (kind: AliasKind): Coverage => {
    const bound = subjects.filter(({ bindingKind }) => bindingKind === kind);
    return new Coverage(
      policy,
      listRoleOf(kind),
      bound.map(({ binding }) => binding),
    );
  };
  const coverages: Record<AliasKind, Coverage> = {
    User_Alias: coverageOf('User_Alias'),
    Host_Alias: coverageOf('Host_Alias'),
    Runas_Alias: coverageOf('Runas_Alias'),
    Cmnd_Alias: coverageOf('Cmnd_Alias'),
  };
  const reaches = new Map<DefaultsEntry, Reach>();
  for (const { entry } of entriesOfKind(policy, 'defaults').toReversed()) {
    const { bindingKind, binding } = entry;
    const everywhere = bindingKind === 'Cmnd_Alias' ? 'every command' : 'everywhere';
    if (!bindingKind || binding.every(({ kind, negated }) => kind === 'all' && !negated)) {
      reaches.set(entry, { key: everywhere, coverers: () => [everywhere] });
      continue;
    }
    const coverage = coverages[bindingKind];
    const scope = coverage.add(binding);
    const coverers = (): (Scope | Everywhere)[] => [
      everywhere,
      // Here a negated command takes away, as in any other list.
      ...[...coverage.coverersOfList(scope)].filter(
        (other) => other === scope || bindingKind !== 'Cmnd_Alias' || onlyAdds(other),
      ),
    ];
    reaches.set(entry, { key: scope, coverers });
  }
  return reaches;
}

const onlyAdds = derived(({ leaves }: Scope) =>
  leaves.every(({ item, negated }) => !negated && item.kind !== 'alias'),
);

function overriddenAmong(
  settings: readonly WrittenSetting[],
  reaches: Map<DefaultsEntry, Reach>,
): OverriddenSetting[] {
  const found: OverriddenSetting[] = [];
  /** The last setting of each reach that replaces the value. */
  const last = new Map<Reach['key'], number>();
  /** For a list: the last setting that adds each item. */
  const added = new Map<string, number>();
  for (let index = settings.length - 1; index >= 0; index--) {
    const loser = settings[index] as WrittenSetting;
    const { operator } = loser.setting;
    const { key, coverers } = reaches.get(loser.entry) as Reach;
    let winning = -1;
    if (last.size > 0) for (const other of coverers()) winning = Math.max(winning, last.get(other) ?? -1);
    const winner = settings[winning];
    const items = operator !== '-=' && isList(loser.setting) ? listItemsOf(loser.setting) : [];
    const differs = isList(loser.setting)
      ? items.some((item) => (added.get(item) ?? -1) < winning)
      : winner && valueOf(winner.setting) !== valueOf(loser.setting);
    if (winner && differs) found.push({ loser, winner });

    if (replaces(loser.setting) && !last.has(key)) last.set(key, index);
    for (const item of items) if (!added.has(item)) added.set(item, index);
  }
  return found.reverse();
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
