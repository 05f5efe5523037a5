import { hasGroup, whyUnlisted } from '../../access/match/accounts';
import { readingOf } from '../../access/reading';
import { usersNamedBy } from '../../access/users';
import { accountsOf } from '../../policy/accounts/accounts';
import { isPerson } from '../../policy/accounts/logins';
import { placeIn } from '../../policy/policy';
import { grantsOf } from '../../policy/sudoers/grants';
import { leavesOf } from '../../policy/sudoers/leaves';
import type { MemberItem } from '../../syntax/sudoers/tree';
import { unique } from '../../util/collections';
import { listOf, quote } from '../../util/wording';
import type { Rule } from '../rule';
import { allowsAllTest, isToOthers, mayRunAsRoot } from '../sudoers/risks/granted';

export const noAdministrator: Rule = {
  id: 'no-administrator',
  severity: 'info',
  *check(policy) {
    if (!policy.group || policy.passwd.length === 0) return;
    const isEmpty = (item: MemberItem): boolean =>
      item.kind === 'group' &&
      hasGroup(policy, item.name) &&
      whyUnlisted(policy, item) === undefined &&
      usersNamedBy(policy, item).every(({ name }) => name === 'root');
    const allowsAll = allowsAllTest(policy);
    const grants = grantsOf(policy).filter(
      (grant) => allowsAll(grant.clause.command) && isToOthers(grant) && mayRunAsRoot(grant),
    );
    const items = grants
      .flatMap(({ clause }) => leavesOf(policy, 'User_Alias', clause.users))
      .flatMap(({ item, negated }) =>
        negated || (item.kind === 'name' && item.name === 'root') ? [] : item,
      );
    const [first] = grants;
    if (!first || items.length === 0 || !items.every(isEmpty)) return;
    // A system that has just been installed has no people yet, and rules that were not read may name some.
    if (![...accountsOf(policy).users.values()].some(isPerson) || readingOf(policy).unseen.length > 0) return;

    const groups = unique(items.map(({ name }) => quote(name)));
    yield {
      place: placeIn(first.file, first.rule.users[0] ?? first.rule),
      message: `no administrator is left: nobody is in ${listOf(groups, 3, 'or')}`,
      help: 'only root may run every command as root: add a member, unless a directory service does, or someone can log in as root',
    };
  },
};
