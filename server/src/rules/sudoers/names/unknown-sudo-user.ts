import { accountsOf } from '../../../policy/accounts/accounts';
import { placeIn } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { aliasKindOf, nameSpanOf } from '../../../policy/sudoers/lists';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { replacing, rewrite } from '../fixes';
import { suggester } from '../suggestions';
import { unknownNames } from './named-accounts';

export const unknownSudoUser: Rule = {
  id: 'unknown-sudo-user',
  severity: 'info',
  *check(policy) {
    if (policy.passwd.length === 0 || policy.sudoers.length === 0) return;
    const { users, linesByName, hasNisUsers } = accountsOf(policy);
    if (hasNisUsers) return;
    const suggest = suggester([...users.keys()]);
    for (const { file, entry, role, item } of unknownNames(policy, 'user')) {
      const { name } = item;
      const isGroup = linesByName.has(name);
      // Nothing uses this alias yet, so its names may be groups.
      if (isGroup && entry.kind === 'alias' && role === 'runas-users') continue;
      const alias = aliasesOf(policy).byKind[aliasKindOf(role)].get(name.toUpperCase());
      const meant = alias?.name ?? (isGroup ? `%${name}` : suggest(name));
      const span = nameSpanOf(item);
      const advice = meant ? `did you mean ${quote(meant)}?` : 'add the user, or remove the name';
      yield {
        place: placeIn(file, span),
        message: `user ${quote(name)} is not in the passwd file`,
        help: `this matches nobody unless a directory service has the name: ${advice}`,
        fixes: () =>
          meant
            ? rewrite(
                `Change to ${quote(meant)}, so that the line applies to that name`,
                file,
                entry,
                replacing(span, meant),
              )
            : [],
      };
    }
  },
};
