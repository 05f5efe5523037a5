// What the rules say of a name that groups or sudoers have and passwd lacks.
import { removeUser } from '../../../edits/accounts/remove-user';
import type { Fix } from '../../../edits/change';
import { accountsOf, fromAccounts } from '../../../policy/accounts/accounts';
import { occurrencesOf } from '../../../policy/occurrences';
import type { Policy } from '../../../policy/policy';
import { quote } from '../../../util/wording';

/** Every name that a passwd line was meant to give. */
export const loginsOf = fromAccounts(({ userLines }) => new Set(userLines.map(({ name }) => name.text)));

const primaryGidsOf = fromAccounts(({ users }) => new Set([...users.values()].map(({ gid }) => gid)));

/** Whether a group of this name has anybody in it. One that has not is what a deleted user leaves behind. */
export function isGroupInUse(policy: Policy, name: string): boolean {
  return (accountsOf(policy).linesByName.get(name) ?? []).some(
    ({ gid, members }) =>
      members.some(({ text }) => text !== name) || (gid !== undefined && primaryGidsOf(policy).has(gid)),
  );
}

/** Nobody makes one slip twice, so a name in several places was a user's, and no other is to get what it has. */
export function isFormerUser(policy: Policy, name: string): boolean {
  const { linesByName } = accountsOf(policy);
  return linesByName.has(name) ? !isGroupInUse(policy, name) : mentionsOf(policy, name) > 1;
}

/** Offered where there is more to remove than the one place. */
export function removeEverywhereFixes(policy: Policy, name: string): Fix[] {
  const changes = mentionsOf(policy, name) > 1 ? removeUser(policy, name).changes : [];
  const title = `Remove ${quote(name)} everywhere (takes the groups and sudo rules from any such user)`;
  return changes.length > 0 ? [{ title, safe: false, changes }] : [];
}

function mentionsOf(policy: Policy, name: string): number {
  return occurrencesOf(policy, { kind: 'user', name }).length;
}
