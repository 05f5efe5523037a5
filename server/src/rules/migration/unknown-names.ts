import { replaceAt } from '../../edits/change';
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { rolesOf } from '../../policy/roles/roles';
import type { Occurrence } from '../../policy/symbols';
import { closest } from '../../util/spelling';
import { quote } from '../../util/wording';
import type { Report } from '../rule';

/** Reports the users and groups that the account files lack. `consequence` starts the help. */
export function* unknownNames(
  policy: Policy,
  occurrences: Iterable<Occurrence>,
  consequence: string,
): Iterable<Report> {
  const { userLines, hasNisUsers, linesByName, nisLines } = accountsOf(policy);
  // On macOS, Open Directory holds the accounts.
  if (policy.platform === 'macos') return;
  const users =
    userLines.length > 0 && !hasNisUsers ? new Set(userLines.map(({ name }) => name.text)) : undefined;
  const groups = policy.group && nisLines.length === 0 ? new Set(linesByName.keys()) : undefined;

  for (const { kind, name, path, start, end } of occurrences) {
    const known = kind === 'user' ? users : kind === 'group' ? groups : undefined;
    // A role's missing group has its own finding, in the header.
    if (!known || known.has(name) || (kind === 'group' && rolesOf(policy).byGroup.has(name))) continue;
    const place = { path, start, end };
    yield {
      place,
      message: `${kind} ${quote(name)} is not in the ${kind === 'user' ? 'passwd' : 'group'} file`,
      help: `${consequence}, so add the ${kind} or correct the name`,
      fixes() {
        const meant = closest(name, known);
        if (meant === undefined) return [];
        const title = `Change to ${quote(meant)} (that ${kind} then takes effect)`;
        return [{ title, safe: false, changes: [replaceAt(place, meant)] }];
      },
    };
  }
}
