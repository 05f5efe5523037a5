import type { Policy } from '../../policy/policy';
import { hex, joinedGid } from '../../policy/roles/gids';
import type { Role } from '../../policy/roles/role';
import { editIn, type Change } from '../change';
import { moveGroup, setRoleValue, valueTextOf } from './role-value';

type Part = Pick<Role, 'constant' | 'gid' | 'place'>;

/**
 * Gives a super-role and its group a new gid. One that is written as a list of roles stays a list, if `added`
 * are all that it lacks.
 */
export function setSuperRole(policy: Policy, role: Role, gid: number, added: readonly Part[]): Change[] {
  const { definition } = role;
  if (!definition?.valueSpan || definition.generated) return [];
  const { file, form, valueSpan, references, operands } = definition;
  const isList = references.length > 0 && references.length === Math.max(1, operands.length);
  const suffices = joinedGid([role, ...added]) === gid;
  if (!isList || !suffices) return setRoleValue(policy, role, gid);

  // An enumerator cannot name what comes after it.
  const isKnown = ({ place }: Part): boolean =>
    form === 'define' || (place.path === file.path && place.start < valueSpan.start);
  const more = added.map((part) => ` | ${isKnown(part) ? part.constant : hex(part.gid)}`).join('');
  const written = valueTextOf(definition);
  const inner = /^\(([^()]*)\)$/.exec(written)?.[1]?.trimEnd();
  const at = valueSpan.start + 1 + (inner?.length ?? 0);
  const edit =
    inner === undefined
      ? { ...valueSpan, newText: `(${written}${more})` }
      : { start: at, end: at, newText: more };
  return [editIn(file, edit), ...moveGroup(policy, role, gid)];
}
