// A header's first role, which has no other to take its place and style from.
import type { RoleScope } from '../../facts/roles';
import type { HeaderFile, Policy } from '../../policy/policy';
import { bitsOf, gidOf, hex, inRoleRange, scopeOf } from '../../policy/roles/gids';
import { rolePrefixOf } from '../../policy/roles/names';
import { definitionNamed } from '../../policy/roles/roles';
import { insertLines, lineStartAt } from '../../util/text';
import { editIn, type Change } from '../change';
import { defineLine, type NewConstant } from './insert-definition';

export interface ScopeConstant {
  readonly constant: string;
  readonly byte: number;
  /** It is a gid with no role bits, and not the bare byte. */
  readonly isShifted: boolean;
}

/** Whether a header has nothing but comments, includes and a guard. */
export function isEmptyHeader({ tree }: HeaderFile): boolean {
  return tree.items.every((item) => item.kind === 'directive' && !item.macro?.body.length);
}

/** The header's own constant for a scope: RBAC_SCOPE_NET, RBAC_NET_SCOPE or RBAC_NET_BASE. */
export function scopeConstantOf(policy: Policy, { words }: RoleScope): ScopeConstant | undefined {
  for (const name of words.flatMap((word) => [`scope_${word}`, `${word}_scope`, `${word}_base`])) {
    const constant = rolePrefixOf(policy).replace(/_?$/, '_') + name.toUpperCase();
    const value = definitionNamed(policy, constant)?.value;
    if (value === undefined) continue;
    if (value >= 0x10n && value < 0x80n) return { constant, byte: Number(value), isShifted: false };
    if (inRoleRange(value + 1n) && bitsOf(value) === 0)
      return { constant, byte: scopeOf(value), isShifted: true };
  }
  return undefined;
}

export function firstValue(gid: number, scope: ScopeConstant | undefined): string {
  if (!scope?.isShifted) return hex(gid);
  return `(${scope.constant} | 0x${(gid - gidOf(scope.byte, 0)).toString(16).padStart(2, '0')})`;
}

/** Defines a constant at the end of a header, inside its guard. */
export function appendDefinition(file: HeaderFile, added: NewConstant): Change {
  const { text, tree } = file;
  const [first, inner, last] = [tree.items[0], tree.items.at(-2), tree.items.at(-1)];
  const innerEnd = inner?.kind === 'code' ? inner.tokens.at(-1)?.end : inner?.end;
  const isGuarded =
    first?.kind === 'directive' &&
    last?.kind === 'directive' &&
    last.name === 'endif' &&
    tree.blocks.some(({ start, end }) => start === first.start && end === innerEnd);
  const offset = isGuarded ? lineStartAt(text, last.start) : text.length;
  return editIn(file, insertLines(text, offset, [defineLine(added), ...(isGuarded ? [''] : [])]));
}
