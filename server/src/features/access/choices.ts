// What the editor's pickers offer.
import { commandTermsOf } from '../../access/sets/permissions';
import { everyoneIn } from '../../access/users';
import { kauthCatalogue } from '../../facts/kauth';
import { roleNameFor } from '../../facts/kauth-inference';
import { accountsOf } from '../../policy/accounts/accounts';
import { groupsOfUser, listingsOf } from '../../policy/accounts/memberships';
import type { Policy } from '../../policy/policy';
import { inRoleRange } from '../../policy/roles/gids';
import { confers, rolesAllowing, rolesOf } from '../../policy/roles/roles';
import { grantsOf } from '../../policy/sudoers/grants';
import { leavesOf } from '../../policy/sudoers/leaves';
import { unique } from '../../util/collections';
import { countOf, listOf, visible } from '../../util/wording';

interface Choice {
  readonly name: string;
  readonly label: string;
  readonly description?: string;
}

export function userChoices(policy: Policy): Choice[] {
  return everyoneIn(policy)
    .filter(({ standsFor }) => !standsFor)
    .map(({ name, memberships }) => {
      const ordinary = memberships.filter(
        ({ gid }) => !inRoleRange(gid) || rolesOf(policy).source === 'none',
      );
      const roles = memberships.length - ordinary.length;
      const groups = listOf(unique(ordinary.flatMap(({ group }) => (group ? visible(group.name) : []))), 4);
      const parts = [groups, roles > 0 ? countOf(roles, 'role group') : ''];
      return { ...choiceOf(name), description: parts.filter(Boolean).join(' · ') };
    });
}

export function groupChoices(policy: Policy): Choice[] {
  return [...accountsOf(policy).groupsByName.keys()].map(choiceOf);
}

/** The hosts that rules name, and whether any rule is for less than all hosts. */
export function hostChoices(policy: Policy): { hosts: Choice[]; hostMatters: boolean } {
  const lists = unique(grantsOf(policy).map(({ clause }) => clause.hosts));
  const leaves = lists.flatMap((hosts) => leavesOf(policy, 'Host_Alias', hosts));
  const names = leaves.flatMap(({ item }) =>
    item.kind === 'name' && !/[*?[]/.test(item.name) ? item.name : [],
  );
  return {
    hosts: unique(names).map(choiceOf),
    hostMatters: leaves.some(({ item, negated }) => negated || item.kind !== 'all'),
  };
}

/** The commands that rules spell out. A pattern is nothing that a user runs. */
export function commandChoices(policy: Policy): Choice[] {
  const terms = new Set(grantsOf(policy).flatMap((grant) => commandTermsOf(policy, grant)));
  const texts = [...terms].flatMap(({ program, args, command }) =>
    program === undefined || command.kind === 'list' ? [] : args ? `${program} ${args}` : program,
  );
  return unique(texts).sort().map(choiceOf);
}

export function roleChoices(
  policy: Policy,
  user: string | undefined,
): (Choice & { scope: number; held: boolean; listed: boolean })[] {
  const kept = user === undefined ? [] : groupsOfUser(policy, user).kept;
  const listings = (user !== undefined && listingsOf(policy).get(user)) || [];
  const listed = new Set(listings.map(({ group }) => group?.name));
  return rolesOf(policy).roles.map((role) => ({
    name: role.constant,
    label: visible(role.name),
    description: visible(
      role.definition?.description ||
        (role.kind === 'single' ? (role.kauth[0]?.meaning ?? '') : 'Several roles'),
    ),
    scope: role.scope,
    held: kept.some(({ gid }) => confers(gid, role)),
    listed: listed.has(role.group),
  }));
}

/** A policy with no roles says nothing of the kernel. */
export function kauthChoices(policy: Policy): (Choice & { hasRole: boolean; roleName: string })[] {
  if (rolesOf(policy).source === 'none') return [];
  return [...kauthCatalogue().values()]
    .filter(({ isPrivilege }) => isPrivilege)
    .map((entry) => ({
      ...choiceOf(entry.name),
      description: entry.meaning,
      hasRole: rolesAllowing(policy, entry).length > 0,
      roleName: roleNameFor(entry),
    }));
}

function choiceOf(name: string): Choice {
  return { name, label: visible(name) };
}
