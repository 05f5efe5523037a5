import { accountsOf } from '../../policy/accounts/accounts';
import { listingsOf } from '../../policy/accounts/memberships';
import type { Policy } from '../../policy/policy';
import { inRoleRange, scopeOf } from '../../policy/roles/gids';
import { isRole, type Role } from '../../policy/roles/role';
import { rolesOf } from '../../policy/roles/roles';
import { unique } from '../../util/collections';
import type { Action } from './action';
import { grantRole, revokeRole } from './roles-commands';

/** Of each of granting and revoking. The commands offer every user and every role. */
const MOST_ACTIONS = 3;
const FIRST_PERSON_UID = 1000n;
const LAST_PERSON_UID = 32765n;

/** Granting and revoking, for the role whose line the cursor is on, the user whom it is on, or both. */
export function membershipActions(
  policy: Policy,
  role: Role | undefined,
  user: string | undefined,
): Action[] {
  if (!policy.group) return [];
  if (role && user !== undefined) return firstFew([user], (name) => revokeRole(policy, name, role));
  if (role) {
    const members =
      accountsOf(policy)
        .linesByName.get(role.group)
        ?.flatMap((line) => line.members) ?? [];
    return [
      ...firstFew(likelyHolders(policy, role), (name) => grantRole(policy, name, role)),
      ...firstFew(unique(members.map(({ text }) => text)), (name) => revokeRole(policy, name, role)),
    ];
  }
  if (user === undefined) return [];
  const { roles, byGroup } = rolesOf(policy);
  const listings = listingsOf(policy).get(user) ?? [];
  const held = unique(listings.flatMap(({ group }) => byGroup.get(group?.name ?? '')?.[0] ?? [])).filter(
    isRole,
  );
  const scopes = new Set(held.map(({ scope }) => scope));
  const likely = roles
    .filter(({ kind }) => kind === 'single')
    .sort((a, b) => Number(scopes.has(b.scope)) - Number(scopes.has(a.scope)));
  return [
    ...firstFew(likely, (other) => grantRole(policy, user, other)),
    ...firstFew(held, (other) => revokeRole(policy, user, other)),
  ];
}

/** Those with a role of the same scope come first. System accounts are offered only if they have a role. */
function likelyHolders(policy: Policy, role: Role): string[] {
  const { groups, users, userNames } = accountsOf(policy);
  const membersOf = (isWanted: (gid: bigint) => boolean): string[] =>
    groups
      .filter(({ gid }) => inRoleRange(gid) && isWanted(gid))
      .flatMap(({ line }) => line.members.map(({ text }) => text));
  const people =
    policy.passwd.length > 0
      ? [...users.values()]
          .filter(({ uid }) => uid >= FIRST_PERSON_UID && uid <= LAST_PERSON_UID)
          .map(({ name }) => name)
      : [...userNames].filter((name) => name !== 'root' && !name.startsWith('_'));
  return unique([...membersOf((gid) => scopeOf(gid) === role.scope), ...membersOf(() => true), ...people]);
}

function firstFew<T>(choices: readonly T[], actionFor: (choice: T) => Action | string): Action[] {
  const actions: Action[] = [];
  for (const choice of choices) {
    const action = actionFor(choice);
    if (typeof action !== 'string') actions.push(action);
    if (actions.length === MOST_ACTIONS) break;
  }
  return actions;
}
