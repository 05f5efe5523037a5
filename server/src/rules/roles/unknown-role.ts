import { replaceAt } from '../../edits/change';
import { placeIn } from '../../policy/policy';
import { roleNamed, rolesOf } from '../../policy/roles/roles';
import { stringsOfSetting } from '../../syntax/config/parse';
import { closest } from '../../util/spelling';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { isHeaderWhole } from './parts/role-lines';

export const unknownRole: Rule = {
  id: 'unknown-role',
  severity: 'warning',
  *check(policy) {
    const { source, candidates } = rolesOf(policy);
    const { config } = policy;
    if (!config || source === 'none' || !isHeaderWhole(policy)) return;
    for (const written of stringsOfSetting(policy.settings.roles?.notMigrated)) {
      if (roleNamed(policy, written.text)) continue;
      const place = placeIn(config, written);
      const meant = closest(
        written.text,
        candidates.flatMap(({ constant, group, name }) => [constant, group, name]),
      );
      const advice = meant ? `did you mean ${quote(meant)}?` : "write a role's constant or its group";
      yield {
        place,
        message: `${quote(written.text)} is no role`,
        help: `listing it as not migrated has no effect: ${advice}`,
        fixes: () =>
          meant
            ? [
                {
                  title: `Change to ${quote(meant)} (the role then counts as root's alone)`,
                  safe: false,
                  changes: [replaceAt(place, JSON.stringify(meant).slice(1, -1))],
                },
              ]
            : [],
      };
    }
  },
};
