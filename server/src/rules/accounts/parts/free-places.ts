import type { Change, Fix } from '../../../edits/change';
import { addMembers, removeMembers } from '../../../edits/members';
import { createAggregate } from '../../../edits/roles/aggregate';
import { accountsOf } from '../../../policy/accounts/accounts';
import type { LoginGroups } from '../../../policy/accounts/memberships';
import type { Policy } from '../../../policy/policy';
import { joinedGid } from '../../../policy/roles/gids';
import type { Role } from '../../../policy/roles/role';
import { rolesOf } from '../../../policy/roles/roles';
import { groupBy } from '../../../util/collections';
import { countOf, listOf, quote } from '../../../util/wording';
import { hasSudoRules } from './group-uses';

/** The fixes that free places in a user's login list, by putting one aggregate in place of a scope's roles. */
export function aggregateFixes(policy: Policy, user: string, { kept, dropped }: LoginGroups): Fix[] {
  const { byGid } = rolesOf(policy);
  const roles = [...kept, ...dropped].flatMap(
    ({ gid, group, primary }) =>
      (!primary && byGid.get(gid)?.find((role) => role.group === group?.name)) || [],
  );
  // sudo knows groups and not role bits, so a user who leaves a group loses its rules.
  const isInSudoers = ({ group, gid }: Role): boolean => hasSudoRules(policy, group, gid);

  const careful = planOf(
    policy,
    user,
    roles.filter((role) => !isInSudoers(role)),
    dropped.length,
  );
  const plans =
    careful.freed >= dropped.length || !roles.some(isInSudoers)
      ? [careful]
      : [careful, planOf(policy, user, roles, dropped.length)];
  return plans
    .filter(({ freed }) => freed > 0)
    .map(({ groups, left, freed, changes }) => {
      const lost = left.filter(isInSudoers).map(({ group }) => quote(`%${group}`));
      const gain = `frees ${countOf(freed, 'place')} for groups that login drops`;
      const loss = lost.length > 0 ? `; the sudoers rules for ${listOf(lost, 3)} no longer apply` : '';
      const title = `Move ${quote(user)} from ${countOf(left.length, 'role group')} to the aggregate ${listOf(groups.map(quote))} (${gain}${loss})`;
      return { title, safe: false, changes };
    });
}

interface Plan {
  /** The aggregates that the user joins, and the roles whose groups the user leaves. */
  readonly groups: string[];
  readonly left: Role[];
  readonly changes: Change[];
  freed: number;
}

/** Combines the fullest scopes first, until enough places are free. */
function planOf(policy: Policy, user: string, roles: readonly Role[], needed: number): Plan {
  const plan: Plan = { groups: [], left: [], changes: [], freed: 0 };
  const scopes = [...groupBy(roles, ({ scope }) => scope).values()].sort((a, b) => b.length - a.length);
  for (const parts of scopes) {
    if (plan.freed >= needed || parts.length < 2) break;
    const aggregate = aggregateOf(policy, user, parts);
    if (!aggregate || plan.groups.includes(aggregate.group)) continue;
    plan.groups.push(aggregate.group);
    plan.freed += parts.length - 1;
    plan.changes.push(...aggregate.changes);
    for (const role of parts.filter(({ group }) => group !== aggregate.group)) {
      plan.left.push(role);
      for (const change of removeMembers(policy, role.group, [user])) plan.changes.push(change);
    }
  }
  return plan;
}

/** The group with exactly these roles, old or new, and the changes that put the user in it. */
function aggregateOf(
  policy: Policy,
  user: string,
  parts: readonly Role[],
): { group: string; changes: readonly Change[] } | undefined {
  const gid = BigInt(joinedGid(parts));
  const group = accountsOf(policy).groupsByGid.get(gid)?.[0]?.name;
  if (group === undefined) return createAggregate(policy, parts, { members: [user] });
  return { group, changes: addMembers(policy, group, [user]) };
}
