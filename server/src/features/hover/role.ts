import { accountsOf } from '../../policy/accounts/accounts';
import { occurrenceAt, symbolOf } from '../../policy/occurrences';
import type { Policy, SourceFile } from '../../policy/policy';
import { bitsOf, inRoleRange, scopeOf } from '../../policy/roles/gids';
import { definitionNamed, rolesOf } from '../../policy/roles/roles';
import type { PolicySymbol } from '../../policy/symbols';
import { touches } from '../../util/text';
import type { Hover } from './hover';
import { describeGid, describeRole, describeScope } from './role-text';

/** On a role wherever it appears: as a constant, as a group's name or as a gid. */
export function roleHover(policy: Policy, file: SourceFile, offset: number): Hover | undefined {
  if (rolesOf(policy).source === 'none') return undefined;
  const occurrence = occurrenceAt(policy, file, offset);
  if (!occurrence) return file.kind === 'header' ? numberHover(policy, file, offset) : undefined;
  const markdown = describe(policy, symbolOf(policy, occurrence));
  return markdown === undefined ? undefined : { start: occurrence.start, end: occurrence.end, markdown };
}

function describe(policy: Policy, { kind, name }: PolicySymbol): string | undefined {
  const { byConstant, byGroup } = rolesOf(policy);
  if (kind === 'gid') return /^\d{1,20}$/.test(name) ? describeNumber(policy, BigInt(name)) : undefined;
  if (kind !== 'constant' && kind !== 'group') return undefined;
  const role = kind === 'constant' ? byConstant.get(name) : byGroup.get(name)?.[0];
  if (role) return describeRole(policy, role);
  if (kind === 'constant') return describeScopeConstant(policy, name);
  const gid = accountsOf(policy).groupsByName.get(name)?.[0]?.gid;
  return gid !== undefined && inRoleRange(gid) ? describeGid(policy, gid, name) : undefined;
}

function describeNumber(policy: Policy, gid: bigint): string | undefined {
  const role = rolesOf(policy).byGid.get(gid)?.[0];
  if (role) return describeRole(policy, role);
  return inRoleRange(gid) ? describeGid(policy, gid) : undefined;
}

function describeScopeConstant(policy: Policy, constant: string): string | undefined {
  const value = definitionNamed(policy, constant)?.value;
  if (value === undefined || !inRoleRange(value) || bitsOf(value) !== 0) return undefined;
  const roles = rolesOf(policy).byScope.get(scopeOf(value));
  return roles && describeScope(constant, scopeOf(value), roles);
}

/** On a value that is written out in numbers. */
function numberHover(policy: Policy, file: SourceFile, offset: number): Hover | undefined {
  for (const role of rolesOf(policy).candidates) {
    const { file: home, valueSpan, references } = role.definition ?? {};
    if (home === file && valueSpan && references?.length === 0 && touches(valueSpan, offset)) {
      return { ...valueSpan, markdown: describeRole(policy, role) };
    }
  }
  return undefined;
}
