import type { Fix } from '../../../edits/change';
import { renameSymbol } from '../../../edits/rename/index';
import { namesOfKind } from '../../../policy/occurrences';
import type { Policy } from '../../../policy/policy';
import { rolesOf } from '../../../policy/roles/roles';
import { remembered } from '../../../util/collections';
import { hideHashes } from '../../../util/hashes';
import { quote } from '../../../util/wording';
import { shortName } from './short-names';

type Kind = 'user' | 'group';

/** Makes the fixes that shorten names. No two get one new name, so that they can be applied together. */
export function shortener(policy: Policy, kind: Kind, limit: number): (name: string) => Fix[] {
  const chosen = new Map<string, string | undefined>();
  let taken: Set<string> | undefined;
  const choose = (name: string): string | undefined => {
    const { byGroup, source } = rolesOf(policy);
    taken ??= new Set([...namesOfKind(policy, kind).keys(), ...byGroup.keys()]);
    const short = shortName(name, limit, taken, source === 'group-file');
    if (short !== undefined) taken.add(short);
    return short;
  };
  return (name) =>
    renameFixes(
      policy,
      kind,
      name,
      remembered(chosen, name, () => choose(name)),
      'Shorten',
    );
}

/** Scripts and files outside the policy may use the old name, so a rename does not count as safe. */
export function renameFixes(
  policy: Policy,
  kind: Kind,
  name: string,
  newName: string | undefined,
  verb: string,
): Fix[] {
  // A name made from a hash would show it.
  if (!newName || hideHashes(name) !== name) return [];
  const { changes } = renameSymbol(policy, { kind, name }, newName);
  const title = `${verb} to ${quote(newName)} in all the policy's files (the old name stops working)`;
  return changes.length > 0 ? [{ title, safe: false, changes }] : [];
}
