// Which lines of the group file the role rules judge, so that each mistake goes to one of them.
import { accountsOf } from '../../../policy/accounts/accounts';
import type { GroupLine } from '../../../policy/accounts/line-kinds';
import type { Policy } from '../../../policy/policy';
import { rolesOf } from '../../../policy/roles/roles';
import { derived } from '../../../util/derived';
import { groupLinesOf } from '../../accounts/parts/lines';

/** For each role's gid, the first line that has it under the name of that role's group. */
export const rightLinesOf = derived((policy: Policy): ReadonlyMap<bigint | undefined, GroupLine> => {
  const { linesByName } = accountsOf(policy);
  const lines = new Map<bigint, GroupLine>();
  for (const { group, value } of rolesOf(policy).roles) {
    const line = lines.has(value) ? undefined : linesByName.get(group)?.find(({ gid }) => gid === value);
    if (line) lines.set(value, line);
  }
  return lines;
});

/** The lines that are no role's group, and do not repeat the gid of one. None in a policy without roles. */
export const otherLinesOf = derived((policy: Policy): readonly GroupLine[] => {
  const { source, byGroup } = rolesOf(policy);
  if (source === 'none') return [];
  return groupLinesOf(policy).filter(
    ({ name, gid }) => !byGroup.has(name.text) && !rightLinesOf(policy).has(gid),
  );
});

/** False if a syntax error or an unreadable header may hide roles. */
export function isHeaderWhole(policy: Policy): boolean {
  return rolesOf(policy).problems.length === 0 && !policy.unreadable.some(({ path }) => path.endsWith('.h'));
}
