// An alias whose line has an error is left as a bare name in the rules that use it. That name is nobody's access.
import type { Policy } from '../../policy/policy';
import { brokenAliasesOf, type Leaf } from '../../policy/sudoers/leaves';
import { accountsOf } from '../../policy/accounts/accounts';
import { derived } from '../../util/derived';
import type { Permission } from '../sets/permissions';
import type { Region } from '../sets/regions';

/** sudo takes an undefined alias for a name, in any case. Where a user or group has that name, it does match. */
const namesOf = derived((policy: Policy) => {
  const { userNames, linesByName } = accountsOf(policy);
  return new Set([...userNames, ...linesByName.keys()].map((name) => name.toUpperCase()));
});

/** Whether a name is only that of an alias which sudo drops. */
function isDroppedName(policy: Policy, name: string): boolean {
  return brokenAliasesOf(policy).get(name) === 'dropped' && !namesOf(policy).has(name);
}

/** Whether a permission holds for nobody, or nowhere, but by such a name. */
export function restsOnDroppedAlias(
  policy: Policy,
  { userMatch, leaf, hosts, users, groups }: Permission,
): boolean {
  if (brokenAliasesOf(policy).size === 0) return false;
  const isVoid = ({ pieces }: Region): boolean =>
    pieces.every(({ term }) => isDroppedName(policy, term.label));
  const isBare = ({ item }: Leaf): boolean => item.kind === 'alias' && isDroppedName(policy, item.name);
  return isBare(userMatch.leaf) || isBare(leaf) || [hosts, users, groups].some(isVoid);
}
