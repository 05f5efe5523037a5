import type { Fix } from '../../../edits/change';
import { accountsOf } from '../../../policy/accounts/accounts';
import { placeIn, type Policy } from '../../../policy/policy';
import { entriesOfKind } from '../../../policy/sudoers/entries';
import { nameSpanOf, type ListRole } from '../../../policy/sudoers/lists';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { replacing, rewrite } from '../fixes';
import { misnamedDropIns } from '../includes/skipped-drop-in';
import { splitArgumentsOf } from '../misread/comma-in-arguments';
import { keywordMeantBy } from '../misread/miscased-keyword';
import { isBareTag } from '../misread/tag-without-colon';
import { lacksSudoers, undefinedUsesOf, type UndefinedUse } from './undefined-uses';

export const undefinedAlias: Rule = {
  id: 'undefined-alias',
  severity: 'warning',
  *check(policy) {
    if (undefinedUsesOf(policy).length === 0 || lacksSudoers(policy)) return;
    const intended = intendedAliases(policy);
    const tails = new Set<unknown>(splitArgumentsOf(policy).flatMap(({ tails }) => tails));
    for (const use of undefinedUsesOf(policy)) {
      const { file, entry, item, kind, meant } = use;
      if (intended.has(`${kind} ${item.name}`) || tails.has(item) || isBareTag(use) || keywordMeantBy(entry))
        continue;
      yield {
        place: placeIn(file, nameSpanOf(item)),
        message: `no ${kind} ${quote(item.name)} is defined`,
        help: helpOf(use),
        related: meant && [
          {
            place: placeIn(meant.file, meant.definition.name),
            message: `${meant.kind} ${meant.name} is defined here`,
          },
        ],
        fixes: () => fixesOf(policy, use),
      };
    }
  },
};

/** Those that a broken line or a misnamed drop-in would define. That mistake has its own finding. */
function intendedAliases(policy: Policy): Set<string> {
  const intended = new Set<string>();
  const skipped = misnamedDropIns(policy).flatMap(({ tree }) => tree.entries);
  for (const entry of [...entriesOfKind(policy, 'broken').map(({ entry }) => entry), ...skipped]) {
    if (entry.kind === 'broken')
      for (const { aliasKind, name } of entry.defines)
        intended.add(`${aliasKind} ${name.text.toUpperCase()}`);
    if (entry.kind === 'alias')
      for (const { name } of entry.definitions) intended.add(`${entry.aliasKind} ${name.text}`);
  }
  return intended;
}

const PLAIN_MEANINGS: Record<ListRole, string | undefined> = {
  users: 'login',
  hosts: 'host',
  'runas-users': 'login',
  'runas-groups': 'group',
  commands: undefined,
};

function helpOf({ kind, role, meant }: UndefinedUse): string {
  const plain = PLAIN_MEANINGS[role];
  const effect = plain ? `it matches only a ${plain} of that name` : 'it matches no command';
  let advice = plain ? `define it, or quote it if it is a ${plain} name` : 'define it';
  if (meant?.kind === kind) advice = `did you mean ${quote(meant.name)}?`;
  else if (meant) advice = `the ${meant.kind} of that name does not count here; define it as a ${kind}`;
  return `${effect}: ${advice}`;
}

function fixesOf(policy: Policy, { file, entry, item, kind, role, meant }: UndefinedUse): Fix[] {
  const name = nameSpanOf(item);
  const plain = PLAIN_MEANINGS[role];
  const respell =
    meant?.kind === kind
      ? rewrite(
          `Change to ${meant.name}, so that the line applies to it`,
          file,
          entry,
          replacing(name, meant.name),
        )
      : [];
  if (!plain) return respell;
  const quoted = rewrite(
    `Quote ${item.name} as a ${plain} name`,
    file,
    entry,
    replacing(name, `"${item.name}"`),
  );
  // Quoting changes no access, but done unasked it would hide a forgotten alias.
  const isLogin = plain === 'login' && accountsOf(policy).users.has(item.name);
  return isLogin ? [...quoted.map((fix) => ({ ...fix, safe: true })), ...respell] : [...respell, ...quoted];
}
