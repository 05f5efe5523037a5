import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { allHeadersOf } from '../../policy/roles/definitions';
import { groupNameOf, isHelperName, roleNameOf, rolePrefixOf, superRoleWord } from '../../policy/roles/names';
import { derived } from '../../util/derived';
import type { Change } from '../change';
import { appendGroupLines, formatGroup } from '../group-lines';
import { ownerOfGroup } from '../../policy/roles/defined';

export interface NewRole {
  readonly constant: string;
  readonly group: string;
  readonly gid: number;
  readonly changes: readonly Change[];
}

/**
 * The constant and group for a role's name, which is given in any case and with or without the prefix. Undefined
 * if the name is taken, or is not one that a role can have.
 */
export function namesForNew(policy: Policy, given: string): Pick<NewRole, 'constant' | 'group'> | undefined {
  const prefix = rolePrefixOf(policy);
  const name = given.toUpperCase().startsWith(prefix.toUpperCase())
    ? roleNameOf(given, prefix)
    : given.toLowerCase();
  if (!/^[a-z]\w*$/.test(name) || isHelperName(name) || superRoleWord(name)) return undefined;
  const constant = `${prefix}${prefix.endsWith('_') ? '' : '_'}${name.toUpperCase()}`;
  const group = groupNameOf(name);
  const isTaken =
    identifiersOf(policy).has(constant) ||
    ownerOfGroup(policy, group) ||
    accountsOf(policy).linesByName.has(group);
  return isTaken ? undefined : { constant, group };
}

const identifiersOf = derived(
  (policy: Policy) =>
    new Set(allHeadersOf(policy).flatMap(({ tree }) => tree.identifiers.map(({ text }) => text))),
);

/** A new role's group. A group file is not created for it, since every other role's group would be missing. */
export function groupOfNew(policy: Policy, name: string, gid: number, members: readonly string[]): Change[] {
  return policy.group ? appendGroupLines(policy, formatGroup(policy, { name, gid }, members)) : [];
}
