import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { joinedGid } from '../../policy/roles/gids';
import { aggregateWordOf } from '../../policy/roles/names';
import type { Role } from '../../policy/roles/role';
import { rolesOf } from '../../policy/roles/roles';
import { unique } from '../../util/collections';
import { insertDefinition } from './insert-definition';
import { groupOfNew, namesForNew, type NewRole } from './new-role';
import { definedRolesOf } from '../../policy/roles/defined';
import { joinedValue } from './role-value';

interface AggregateOptions {
  /** Such as "net_ops". Without one it is "net_set1", or the next that is free. */
  readonly name?: string;
  /** Who is listed in its group. They stay in the groups of its parts. */
  readonly members?: readonly string[];
}

/**
 * Defines an aggregate of roles, and adds its group. Undefined if they are of several scopes, a role or a group
 * has their combined gid already, or the name is taken.
 */
export function createAggregate(
  policy: Policy,
  roles: readonly Role[],
  { name, members = [] }: AggregateOptions = {},
): NewRole | undefined {
  const parts = unique(roles);
  const [first] = parts;
  if (!first || parts.some(({ scope }) => scope !== first.scope)) return undefined;
  const gid = joinedGid(parts);
  if (
    rolesOf(policy).roles.some((role) => role.gid === gid) ||
    accountsOf(policy).linesByGid.has(BigInt(gid))
  )
    return undefined;
  const names = name === undefined ? freeNames(policy, first) : namesForNew(policy, name);
  if (!names) return undefined;

  const anchor = definedRolesOf(policy).findLast(({ scope }) => scope === first.scope);
  const value = joinedValue(parts);
  return {
    ...names,
    gid,
    changes: [
      ...(anchor ? insertDefinition(anchor.definition, { constant: names.constant, value }) : []),
      ...groupOfNew(policy, names.group, gid, members),
    ],
  };
}

const NUMBERS_TRIED = 1000;

function freeNames(policy: Policy, { name }: Role): ReturnType<typeof namesForNew> {
  const word = aggregateWordOf(name);
  for (let number = 1; number <= NUMBERS_TRIED; number++) {
    const names = namesForNew(policy, `${word}_set${number}`);
    if (names) return names;
  }
  return undefined;
}
