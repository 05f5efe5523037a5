import type { SudoersFile } from '../../policy/policy';
import type { CommandSpec, Privilege } from '../../syntax/sudoers/tree';
import { textOf } from '../../util/text';
import { editIn, type Change } from '../change';

/** What a command with no runas list runs as. Its grant is moved only where that is root. */
const IMPLIED = '(root)';

/**
 * Gives some commands of a list the runas `(:group)`. A runas carries on along the list, so the commands after
 * them get the one that they had written out again.
 */
export function runWithGroups(
  file: SudoersFile,
  { specs }: Privilege,
  groups: ReadonlyMap<CommandSpec, string>,
): Change[] {
  const changes: Change[] = [];
  let [before, after] = [IMPLIED, IMPLIED];
  for (const spec of specs) {
    if (spec.runas) before = textOf(file.text, spec.runas);
    const group = groups.get(spec);
    const wanted = group === undefined ? before : `(:${group})`;
    if (spec.runas && wanted !== before) changes.push(editIn(file, { ...spec.runas, newText: wanted }));
    if (!spec.runas && wanted !== after)
      changes.push(editIn(file, { start: spec.start, end: spec.start, newText: `${wanted} ` }));
    after = wanted;
  }
  return changes;
}
