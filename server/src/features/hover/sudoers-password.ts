import { isWritten, passwordTagOf } from '../../access/match/branches';
import { describePlace, placeIn, type Policy } from '../../policy/policy';
import type { Grant } from '../../policy/sudoers/grants';
import { keyOf } from '../../policy/sudoers/lists';
import { settingsNamed, type WrittenSetting } from '../../policy/sudoers/written-settings';
import type { DefaultsEntry, Member } from '../../syntax/sudoers/tree';
import { plain } from '../../util/markdown';

/** Whether a grant asks for a password, by its tag or else by the Defaults lines. */
export function passwordWords(policy: Policy, grant: Grant): string {
  const { file, rule } = grant;
  const { runas, tags } = grant.written;
  const isRoot = rule.users.every(({ kind, name }) => kind === 'name' && name === 'root');
  const isSelf = runas?.users.length === 0 && runas.groups.length === 0;
  if (tags.PASSWD?.on === false || isRoot || isSelf) return 'without a password';
  if (typeof passwordTagOf(grant) === 'object') return 'with the tags that a hole stands for';

  const flags = tags.PASSWD
    ? []
    : settingsNamed(policy, 'authenticate').filter(({ setting }) => !setting.value);
  const sure = flags.findLastIndex(
    (flag) => appliesTo(flag.entry, rule.users) === true && isWritten(flag.file, flag.entry.start) === true,
  );
  const decider = flags[sure];
  const asks = decider?.setting.operator !== 'off';
  const exception = flags.findLast(({ entry, setting }, index) => {
    const comesLater = index > sure || entry.bindingKind === 'Cmnd_Alias';
    return comesLater && (setting.operator === 'on') !== asks && appliesTo(entry, rule.users) !== false;
  });
  const exemption = settingsNamed(policy, 'exempt_group').findLast(({ setting }) => setting.value);
  const doubt = exception ?? (asks ? exemption : undefined);

  const where = (written: WrittenSetting): string =>
    plain(describePlace(policy, placeIn(written.file, written.entry), file));
  const words = asks ? 'with a password' : `without a password (\`!authenticate\`, ${where(decider)})`;
  return doubt ? `${words} unless the Defaults at ${where(doubt)} applies` : words;
}

/** Whether a line applies to all of these users or to none, where the way that they are written settles it. */
function appliesTo({ bindingKind, binding }: DefaultsEntry, users: readonly Member[]): boolean | undefined {
  if (!bindingKind) return true;
  if (bindingKind !== 'User_Alias' || binding.some(({ negated }) => negated)) return undefined;
  const keys = new Set(binding.map(keyOf));
  if (users.every((user) => !user.negated && keys.has(keyOf(user)))) return true;
  const names = new Set(binding.map(({ name }) => name.toLowerCase()));
  const byName = [...binding, ...users].every(({ kind }) => kind === 'name');
  return byName && !users.some(({ name }) => names.has(name.toLowerCase())) ? false : undefined;
}
