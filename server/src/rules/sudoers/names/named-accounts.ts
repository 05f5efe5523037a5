import type { Policy } from '../../../policy/policy';
import { nameSpanOf } from '../../../policy/sudoers/lists';
import { runasGroupItemsOf } from '../../../policy/sudoers/occurrences';
import type { Member } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';
import { textOf } from '../../../util/text';
import { hasHiddenCharacter } from '../misread/hidden-character';
import { isMiscasedAll, keywordMeantBy } from '../misread/miscased-keyword';
import { accountsWritten, type Written } from '../written';

/** The users or the groups that sudoers names and that `known` lacks. sudo compares names without regard to case. */
export function unknownNames(policy: Policy, kind: 'user' | 'group', known: Names): Written<Member>[] {
  return accountsWritten(policy).filter((written) => {
    const { file, entry, item } = written;
    if (kindOf(policy, written) !== kind || known.has(item.name)) return false;
    const lower = item.name.toLowerCase();
    if ((kind === 'user' && lower === 'root') || inLowerCase(known).has(lower)) return false;
    // A domain in a name says that it comes from a directory service. Misread text has its own finding.
    const text = textOf(file.text, nameSpanOf(item));
    return (
      !/[\\@ ]/.test(text) &&
      !hasHiddenCharacter(text) &&
      !keywordMeantBy(entry) &&
      !isMiscasedAll(policy, written)
    );
  });
}

type Names = ReadonlySet<string> | ReadonlyMap<string, unknown>;

const inLowerCase = derived((names: Names) => new Set([...names.keys()].map((name) => name.toLowerCase())));

function kindOf(policy: Policy, { entry, role, item }: Written<Member>): 'user' | 'group' {
  if (item.kind === 'group') return 'group';
  const inGroupAlias =
    entry.kind === 'alias' && role === 'runas-users' && runasGroupItemsOf(policy).has(item);
  return role === 'runas-groups' || inGroupAlias ? 'group' : 'user';
}
