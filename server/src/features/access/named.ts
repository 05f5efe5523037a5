// What a word in a filter of the access matrix names: a group, or an alias.
import { keysOfAccount, matchesUser, type Account } from '../../access/match/accounts';
import { matchLeaves } from '../../access/match/lists';
import { NOWHERE } from '../../access/match/truth';
import { commandTerm } from '../../access/sets/command-terms';
import { scopeLabelsOf } from '../../access/sets/sudo-access';
import type { Policy } from '../../policy/policy';
import { aliasesOf, type ItemOf } from '../../policy/sudoers/aliases';
import { leavesOf, type Leaf } from '../../policy/sudoers/leaves';
import { labelOf } from '../../policy/sudoers/lists';
import type { AliasKind } from '../../syntax/sudoers/tree';
import type { SudoColumn } from './sudo-columns';

/** A test for the members of `%group` or of a User_Alias, or undefined if the word is neither. */
export function usersNamed(policy: Policy, word: string): ((account: Account) => boolean) | undefined {
  if (/^%./.test(word)) {
    const key = `group ${word.slice(1).toLowerCase()}`;
    // A user whom passwd lacks may have a group of their own name, but the files do not say so.
    const isGuess = ({ name, memberships }: Account): boolean =>
      key === `group ${name.toLowerCase()}` &&
      name !== 'root' &&
      !memberships.some(({ group }) => group?.name === name);
    return (account) => keysOfAccount(policy, account).has(key) && !isGuess(account);
  }
  const leaves = leavesNamed(policy, 'User_Alias', word) ?? leavesNamed(policy, 'Runas_Alias', word);
  if (!leaves) return undefined;
  return (account) =>
    matchLeaves(
      policy,
      leaves,
      () => NOWHERE,
      // Whoever may be in a netgroup is left to its stand-in, as in the cells.
      (item, place) => matchesUser(policy, account, item, place) === true,
    ).allows !== false;
}

/** A test for the columns that name a command, host or user of an alias, or undefined if the word is no alias. */
export function columnsNamed(policy: Policy, word: string): ((column: SudoColumn) => boolean) | undefined {
  const commands = leavesNamed(policy, 'Cmnd_Alias', word);
  const [hosts, runas] = [leavesNamed(policy, 'Host_Alias', word), leavesNamed(policy, 'Runas_Alias', word)];
  if (!commands && !hosts && !runas) return undefined;
  const listed = <Of extends Leaf>(leaves: readonly Of[] = []): Of['item'][] =>
    leaves.flatMap(({ item, negated }) => (negated ? [] : item));
  const terms = new Set(listed(commands).map((item) => commandTerm(policy, item)));
  const hostLabels = new Set(listed(hosts).map(labelOf));
  const runasLabels = new Set(listed(runas).map(labelOf));
  const has = (wanted: Set<string>, labels: readonly string[]): boolean =>
    labels.some((label) => wanted.has(label.split(' but ', 1).join('')));
  return ({ permission }) => {
    if (terms.has(permission.term)) return true;
    const { hosts, as, asGroups } = scopeLabelsOf(permission);
    return has(hostLabels, hosts) || has(runasLabels, [...as, ...asGroups]);
  };
}

function leavesNamed<Kind extends AliasKind>(
  policy: Policy,
  kind: Kind,
  word: string,
): readonly Leaf<ItemOf<Kind>>[] | undefined {
  const name = word.toUpperCase();
  if (!aliasesOf(policy).byKind[kind].has(name)) return undefined;
  return leavesOf(policy, kind, [{ kind: 'alias', name, negated: false }]);
}
