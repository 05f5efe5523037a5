import type { Fix } from '../../edits/change';
import { addMembers } from '../../edits/members';
import { accountsOf } from '../../policy/accounts/accounts';
import { groupsOfUser, hasRoomFor } from '../../policy/accounts/memberships';
import { placeIn, type Policy } from '../../policy/policy';
import { groupsIn, isSet, servicesOf } from '../../policy/services/services';
import { unique } from '../../util/collections';
import { listOf, quote } from '../../util/wording';
import type { Report, Rule } from '../rule';

export const ignoredServiceGroups: Rule = { id: 'ignored-service-groups', severity: 'warning', check };

function* check(policy: Policy): Iterable<Report> {
  for (const { name, user, group, groups, chroot } of servicesOf(policy)) {
    if (isSet(chroot) !== false || isSet(user) === undefined) continue;
    const account = user?.value?.split(':')[0] || undefined;
    for (const variable of [group, groups]) {
      const missing = missingGroups(policy, account, groupsIn(variable));
      if (!variable || missing.length === 0) continue;
      const outcome = `the service does not get ${listOf(missing.map(quote), 3)}`;
      const wayOut = `${account ? `list ${quote(account)}` : `set ${name}_user and list that user`} in the group file instead`;
      yield {
        place: placeIn(variable.file, variable.nameSpan),
        message: `rc.subr ignores ${variable.name} unless ${name}_chroot is set`,
        help: `${outcome}, so ${wayOut}`,
        fixes: () => (account ? joining(policy, account, missing) : []),
      };
    }
  }
}

/** Nothing is lost where the user has the group anyway. */
function missingGroups(policy: Policy, user: string | undefined, groups: readonly string[]): string[] {
  const { groupsByName } = accountsOf(policy);
  const held = new Set(
    user && groups.length > 0 ? groupsOfUser(policy, user).kept.map(({ gid }) => String(gid)) : [],
  );
  return unique(groups).filter((group) => !held.has(String(groupsByName.get(group)?.[0]?.gid ?? group)));
}

function joining(policy: Policy, user: string, groups: readonly string[]): Fix[] {
  const fits = hasRoomFor(policy, groupsOfUser(policy, user), groups.length);
  if (!fits || !/^\w[\w.-]*$/.test(user)) return [];
  const additions = groups.map((group) => addMembers(policy, group, [user]));
  if (additions.some((changes) => changes.length === 0)) return [];
  const title = `Add ${quote(user)} to ${listOf(groups.map(quote), 3)} (for all that runs as that user)`;
  return [{ title, safe: false, changes: additions.flat() }];
}
