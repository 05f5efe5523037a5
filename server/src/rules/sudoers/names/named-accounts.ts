import type { Policy } from '../../../policy/policy';
import { runasGroupItemsOf } from '../../../policy/sudoers/occurrences';
import type { Member } from '../../../syntax/sudoers/tree';
import { textOf } from '../../../util/text';
import { hasHiddenCharacter } from '../misread/hidden-character';
import { isMiscasedAll, isMiscasedDefaults } from '../misread/miscased-keyword';
import { membersWritten, type Written } from '../written';

/** The users or the groups that sudoers names and that `known` lacks. sudo compares names without regard to case. */
export function unknownNames(
  policy: Policy,
  kind: 'user' | 'group',
  known: Iterable<string>,
): Written<Member>[] {
  const names = new Set([...known].map((name) => name.toLowerCase()));
  return membersWritten(policy).filter((written) => {
    const { file, entry, item } = written;
    if (kindOf(policy, written) !== kind || names.has(item.name.toLowerCase())) return false;
    // A domain in a name says that it comes from a directory service. Misread text has its own finding.
    const text = textOf(file.text, { start: item.nameStart, end: item.nameEnd });
    return (
      !/[\\@ ]/.test(text) &&
      !hasHiddenCharacter(text) &&
      !isMiscasedDefaults(entry) &&
      !isMiscasedAll(policy, written)
    );
  });
}

function kindOf(policy: Policy, { entry, role, item }: Written<Member>): 'user' | 'group' | undefined {
  if (item.kind === 'group') return 'group';
  if (item.kind !== 'name' || role === 'hosts') return undefined;
  const inGroupAlias =
    entry.kind === 'alias' && role === 'runas-users' && runasGroupItemsOf(policy).has(item);
  return role === 'runas-groups' || inGroupAlias ? 'group' : 'user';
}
