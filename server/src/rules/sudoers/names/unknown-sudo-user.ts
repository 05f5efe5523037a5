import { accountsOf } from '../../../policy/accounts/accounts';
import { placeIn } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { aliasKindOf, nameSpanOf } from '../../../policy/sudoers/lists';
import { quote } from '../../../util/wording';
import { isFormerUser, removeEverywhereFixes } from '../../accounts/parts/former-users';
import { neverSafe } from '../../never-safe';
import type { Rule } from '../../rule';
import { replacing, rewrite } from '../fixes';
import { suggester } from '../suggestions';
import { unknownNames } from './named-accounts';
import { removalAdvice, removalFixes } from './removal';

export const unknownSudoUser: Rule = {
  id: 'unknown-sudo-user',
  severity: 'info',
  *check(policy) {
    if (policy.passwd.length === 0 || policy.sudoers.length === 0) return;
    const { users, userNames, linesByName, hasNisUsers } = accountsOf(policy);
    if (hasNisUsers) return;
    const suggest = suggester([...users.keys()]);
    for (const written of unknownNames(policy, 'user')) {
      const { file, entry, role, item } = written;
      const { name } = item;
      const isGroup = linesByName.has(name);
      // Nothing uses this alias yet, so its names may be groups.
      if (isGroup && entry.kind === 'alias' && role === 'runas-users') continue;
      const alias = aliasesOf(policy).byKind[aliasKindOf(role)].get(name.toUpperCase());
      const near = alias?.name ?? (isGroup ? `%${name}` : suggest(name));
      // A name that a group still lists is a deleted user's, whose rules must not pass to somebody else.
      const meant =
        near === undefined || userNames.has(name) || (!alias && isFormerUser(policy, name))
          ? undefined
          : near;
      const whom = alias ? 'everyone in that alias' : isGroup ? 'every member of that group' : 'that user';
      const span = nameSpanOf(item);
      const guess = meant
        ? `did you mean ${quote(meant)}${alias || isGroup ? `, for ${whom}` : ''}? If not, `
        : '';
      yield {
        place: placeIn(file, span),
        message: `user ${quote(name)} is not in the passwd file`,
        help: `this matches nobody unless a directory service has the name: ${guess}add the user, or ${removalAdvice(written)}`,
        fixes: neverSafe(() => [
          ...(meant
            ? rewrite(
                `Change to ${quote(meant)}, so that the line applies to ${whom}`,
                file,
                entry,
                replacing(span, meant),
              )
            : []),
          ...removalFixes(written),
          ...removeEverywhereFixes(policy, name),
        ]),
      };
    }
  },
};
