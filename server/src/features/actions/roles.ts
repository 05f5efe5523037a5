import type { Fix } from '../../edits/change';
import { rolesWithoutGroup } from '../../edits/roles/generate-groups';
import { kauthEntry } from '../../facts/kauth';
import { accountsOf } from '../../policy/accounts/accounts';
import { occurrenceAt, occurrencesIn } from '../../policy/occurrences';
import type { Policy, SourceFile } from '../../policy/policy';
import { isRole, type Role } from '../../policy/roles/role';
import { rolesOf } from '../../policy/roles/roles';
import { generateAllFix, generateOneFix } from '../../rules/roles/parts/generate-fixes';
import { unique } from '../../util/collections';
import { lineStartAt, nextLineAt, type Span, spanAt } from '../../util/text';
import type { Action } from './action';
import { addRoleFor, combineRoles } from './roles-commands';
import { membershipActions } from './roles-members';

/** Generates groups, adds and combines roles, and grants and revokes them. */
export function roleActions(policy: Policy, file: SourceFile, span: Span): Action[] {
  if (rolesOf(policy).source === 'none') return [];
  const roles = rolesAt(policy, file, span);
  const occurrence = occurrenceAt(policy, file, span.start);
  const entry = occurrence?.kind === 'kauth' ? kauthEntry(occurrence.name) : undefined;
  const isList = file.kind === 'header' || file.kind === 'group';
  const user = occurrence?.kind === 'user' && span.end <= occurrence.end ? occurrence.name : undefined;
  return [
    ...generateActions(policy, roles, isList),
    ...(entry ? [addRoleFor(policy, entry)] : []),
    ...(isList ? [combineRoles(policy, roles)] : []),
    ...membershipActions(policy, isList && roles.length === 1 ? roles[0] : undefined, user),
  ].filter((action) => typeof action !== 'string');
}

/** The roles that the selected lines define, or name in a sudoers file. */
function rolesAt(policy: Policy, file: SourceFile, span: Span): Role[] {
  const { roles, byGroup } = rolesOf(policy);
  // A selection of whole lines ends at the start of the next.
  const last = span.end > span.start ? span.end - 1 : span.end;
  const entry = file.kind === 'sudoers' ? spanAt(file.tree.entries, span.start) : undefined;
  const start = lineStartAt(file.text, entry?.start ?? span.start);
  const end = nextLineAt(file.text, Math.max(last, entry?.end ?? 0));
  const isSelected = (other: Span): boolean => other.start < end && other.end > start;
  const named = (names: readonly string[]): Role[] =>
    unique(names.flatMap((name) => byGroup.get(name)?.[0] ?? [])).filter(isRole);

  switch (file.kind) {
    case 'header':
      return roles.filter(({ definition }) => definition?.file === file && isSelected(definition.span));
    case 'group':
      return named(
        accountsOf(policy)
          .groupLines.filter(isSelected)
          .map(({ name }) => name.text),
      );
    case 'sudoers':
      if (rolesWithoutGroup(policy).size === 0) return [];
      return named(
        occurrencesIn(policy, file)
          .filter((occurrence) => occurrence.kind === 'group' && isSelected(occurrence))
          .map(({ name }) => name),
      );
    default:
      return [];
  }
}

const MOST_SINGLE_GROUPS = 3;

function generateActions(policy: Policy, roles: readonly Role[], isList: boolean): Action[] {
  const missing = rolesWithoutGroup(policy);
  const here = roles.filter((role) => missing.has(role));
  if (missing.size === 0 || (here.length === 0 && !isList)) return [];
  const singly = here.length <= MOST_SINGLE_GROUPS ? here.map((role) => generateOneFix(policy, role)) : [];
  const fixes: Fix[] =
    missing.size === 1 && singly.length === 1 ? singly : [...singly, generateAllFix(policy)];
  return fixes
    .filter(({ changes }) => changes.length > 0)
    .map(({ title, changes }) => ({ title, kind: 'quickfix', changes }));
}
