import type { Entry, Include } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import type { Policy, SudoersFile } from '../policy';

export interface Located<T extends Entry = Entry> {
  readonly file: SudoersFile;
  readonly entry: T;
}

/**
 * Every entry that sudo reads, in its order, with included files spliced in after their directive.
 *
 * A file that is included twice stands only where it is read last. The last match wins, so the earlier copy
 * decides nothing, and includes that loop or fan out cannot multiply the work.
 */
export const entriesOf = derived((policy: Policy): readonly Located[] => {
  const reversed: Located[] = [];
  const seen = new Set<SudoersFile>();
  const pending: (SudoersFile | Located<Include> | { file: SudoersFile; before: number })[] = [
    ...policy.sudoersRoots,
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('entry' in next) {
      reversed.push(next);
    } else if ('before' in next) {
      const { file } = next;
      for (let index = next.before - 1; index >= 0; index--) {
        const entry = file.tree.entries[index] as Entry;
        if (entry.kind === 'include') {
          pending.push({ file, before: index }, { file, entry });
          for (const included of policy.includes.get(entry)?.files ?? []) pending.push(included);
          break;
        }
        reversed.push({ file, entry });
      }
    } else if (!seen.has(next)) {
      seen.add(next);
      pending.push({ file: next, before: next.tree.entries.length });
    }
  }
  return reversed.reverse();
});

export function entriesOfKind<Kind extends Entry['kind']>(
  policy: Policy,
  kind: Kind,
): Located<Extract<Entry, { kind: Kind }>>[] {
  return entriesOf(policy).filter(
    (located): located is Located<Extract<Entry, { kind: Kind }>> => located.entry.kind === kind,
  );
}

/** Whether sudo reads files that we have not: then "undefined" and "unused" cannot be told. */
export const hasUnseenSudoers = derived(
  (policy: Policy): boolean =>
    policy.sudoersPartial || [...policy.includes.values()].some(({ status }) => status === 'unchecked'),
);
