import { accountsOf } from '../policy/accounts/accounts';
import type { Place, Policy, SourceFile } from '../policy/policy';
import { holdersOf } from '../policy/roles/holders';
import { rolesOf } from '../policy/roles/roles';
import type { Span } from '../util/text';
import { countOf, listOf, visible } from '../util/wording';

interface Lens extends Span {
  readonly title: string;
  /** The memberships that make the holders. */
  readonly places: readonly Place[];
}

/** Who holds each role: above its definition, and above its group's line if anybody does. */
export function lensesIn(policy: Policy, file: SourceFile): Lens[] {
  if (!policy.group || (file.kind !== 'header' && file.kind !== 'group')) return [];
  return rolesOf(policy).roles.flatMap((role) => {
    const own = role.definition?.file === file ? role.place : undefined;
    const span = file.kind === 'group' ? accountsOf(policy).linesByName.get(role.group)?.[0]?.name : own;
    const holdings = span ? holdersOf(policy, role) : [];
    if (!span || (file.kind === 'group' && holdings.length === 0)) return [];
    // In a title, "$(name)" would draw an icon.
    const names = listOf(
      holdings.map(({ user }) => visible(user).replaceAll('$(', '\\$(')),
      4,
    );
    const title = holdings.length > 0 ? `${countOf(holdings.length, 'holder')}: ${names}` : 'No holders';
    return [
      { start: span.start, end: span.end, title, places: holdings.map(({ membership }) => membership.place) },
    ];
  });
}
