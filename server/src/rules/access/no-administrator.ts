import { whyUnlisted } from '../../access/match/accounts';
import { accountsOf } from '../../policy/accounts/accounts';
import { isPerson } from '../../policy/accounts/logins';
import { placeIn, type Policy } from '../../policy/policy';
import { hasUnseenSudoers } from '../../policy/sudoers/entries';
import { leavesOf } from '../../policy/sudoers/leaves';
import type { MemberItem } from '../../syntax/sudoers/tree';
import { unique } from '../../util/collections';
import { listOf, quote } from '../../util/wording';
import type { Rule } from '../rule';
import { grantsOfAll, mayRunAsRoot } from '../sudoers/risks/granted';

export const noAdministrator: Rule = {
  id: 'no-administrator',
  severity: 'info',
  *check(policy) {
    if (!policy.group || policy.passwd.length === 0) return;
    const grants = grantsOfAll(policy).filter(mayRunAsRoot);
    const items = grants
      .flatMap(({ clause }) => leavesOf(policy, 'User_Alias', clause.users))
      .flatMap(({ item, negated }) =>
        negated || (item.kind === 'name' && item.name === 'root') ? [] : item,
      );
    const [first] = grants;
    if (!first || items.length === 0 || !items.every((item) => isDeserted(policy, item))) return;
    // A system that has just been installed has no people yet, and rules that were not read may name some.
    if (![...accountsOf(policy).users.values()].some(isPerson) || hasUnseenSudoers(policy)) return;

    const groups = unique(items.map(({ name }) => quote(name)));
    yield {
      place: placeIn(first.file, first.rule.users[0] ?? first.rule),
      message: `no administrator is left: nobody is in ${listOf(groups, 3, 'or')}`,
      help: 'only root may run every command as root: add a member, unless a directory service does, or someone can log in as root',
    };
  },
};

/** Whether an item is a group of the group file that nobody but root is in. */
function isDeserted(policy: Policy, item: MemberItem): boolean {
  const { groupsByName, groupsByGid, users } = accountsOf(policy);
  const gid = item.kind === 'group' ? groupsByName.get(item.name)?.[0]?.gid : undefined;
  if (gid === undefined || whyUnlisted(policy, item) !== undefined) return false;
  const listed = (groupsByGid.get(gid) ?? []).flatMap(({ members }) => members.map(({ text }) => text));
  const primary = [...users.values()].filter((user) => user.gid === gid).map(({ name }) => name);
  return [...listed, ...primary].every((name) => name === 'root');
}
