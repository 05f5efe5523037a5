import { type Defined, distinctRolesOf } from '../../policy/roles/defined';
import type { KauthEntry } from '../../facts/kauth';
import { placeIn } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { remembered } from '../../util/collections';
import type { Rule } from '../rule';
import { giveUpFixes } from './parts/give-up-action-fix';
import { roleInWords } from './parts/role-words';

export const sharedKauthAction: Rule = {
  id: 'shared-kauth-action',
  severity: 'warning',
  *check(policy) {
    const owners = new Map<KauthEntry, Defined<Role>>();
    for (const role of distinctRolesOf(policy).filter(
      (role) => role.kind === 'single' && !spansScopes(role),
    )) {
      for (const entry of role.kauth) {
        const owner = remembered(owners, entry, () => role);
        if (owner === role) continue;
        const { file, annotations } = role.definition;
        const written = annotations.find(({ name }) => name === entry.name);
        yield {
          place: written ? placeIn(file, written) : role.place,
          message: `${roleInWords(role)} stands for the same action as ${roleInWords(owner)}`,
          help: `both stand for ${entry.name}, so revoking one does not take it from a holder of the other: keep one role, or give each its own "@kauth"`,
          related: [{ place: owner.place, message: `${roleInWords(owner)} is defined here` }],
          fixes: () => [role, owner].flatMap((holder) => giveUpFixes(policy, holder, entry)),
        };
      }
    }
  },
};

/** No aggregate can cross scopes, so a program that needs both gets a role that repeats the actions of others. */
function spansScopes({ kauth }: Role): boolean {
  return kauth.some(({ scope }) => scope !== kauth[0]?.scope);
}
