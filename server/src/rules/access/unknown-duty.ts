import { closestPrivilege, privilegeNamed } from '../../access/answers/ability';
import { placeIn } from '../../policy/policy';
import { stringsOfSetting } from '../../syntax/config/parse';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';

export const unknownDuty: Rule = {
  id: 'unknown-duty',
  severity: 'warning',
  *check(policy) {
    const { config, group, settings } = policy;
    if (!config || !group) return;
    for (const { roles } of settings.separationOfDuties ?? []) {
      for (const written of stringsOfSetting(roles).filter(({ text }) => !privilegeNamed(policy, text))) {
        const guess = closestPrivilege(policy, written.text);
        const way =
          guess === undefined
            ? "write a role's constant or the name of a group"
            : `did you mean ${quote(guess)}?`;
        yield {
          place: placeIn(config, written),
          message: `${quote(written.text)} is no role or group`,
          help: `nobody is kept from holding it with the others: ${way}`,
        };
      }
    }
  },
};
