import { SUDO_SETTINGS } from '../../../facts/sudo-defaults';
import { accountsOf } from '../../../policy/accounts/accounts';
import { placeIn, type Policy } from '../../../policy/policy';
import { entriesOfKind, entriesWith } from '../../../policy/sudoers/entries';
import type { Entry, Member } from '../../../syntax/sudoers/tree';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { replacing, rewrite } from '../fixes';
import { membersAmong, type Written } from '../written';

/** A name can also be spelt with escapes. */
const withSmallAll = entriesWith(/(?:a[Ll][Ll]|Al[Ll]|ALl)\b|\\\w/);

export const miscasedKeyword: Rule = {
  id: 'miscased-keyword',
  severity: 'warning',
  *check(policy) {
    for (const { file, entry } of entriesOfKind(policy, 'rule').filter(({ entry }) =>
      isMiscasedDefaults(entry),
    )) {
      const user = entry.users[0] as Member;
      const setting = entry.privileges[0]?.hosts[0]?.name ?? '';
      yield {
        place: placeIn(file, user),
        message: `sudo reads this line as a rule for a user named ${quote(user.name)} on a host named ${quote(setting)}, so nothing is set: write "Defaults"`,
        fixes: () =>
          rewrite(`Change to Defaults, so that ${setting} is set`, file, entry, replacing(user, 'Defaults')),
      };
    }
    for (const written of membersAmong(withSmallAll(policy))) {
      if (!isMiscasedAll(policy, written)) continue;
      const { file, entry, role, item } = written;
      const what = role === 'hosts' ? 'host' : role === 'runas-groups' ? 'group' : 'user';
      const name = { start: item.nameStart, end: item.nameEnd };
      yield {
        place: placeIn(file, name),
        message: `${quote(item.name)} matches only a ${what} of that name: write ALL in capitals for every ${what}, or quote the name`,
        fixes: () =>
          rewrite(`Change to ALL, which matches every ${what}`, file, entry, replacing(name, 'ALL')),
      };
    }
  },
};

/** `defaults editor=/bin/vi` has the shape of a rule. */
export function isMiscasedDefaults(entry: Entry): boolean {
  if (entry.kind !== 'rule' || entry.users.length > 1) return false;
  if (!/^defaults?$/i.test(entry.users[0]?.name ?? '')) return false;
  return SUDO_SETTINGS.has(entry.privileges[0]?.hosts[0]?.name ?? '');
}

export function isMiscasedAll(policy: Policy, { item, role }: Written<Member>): boolean {
  if (item.kind !== 'name' || item.nameEnd !== item.end || !/^all$/i.test(item.name)) return false;
  const { users, linesByName } = accountsOf(policy);
  return role === 'hosts' || !(role === 'runas-groups' ? linesByName : users).has(item.name);
}
