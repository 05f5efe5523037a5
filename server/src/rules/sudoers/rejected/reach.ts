import type { SudoersFile } from '../../../policy/policy';
import { forEachItem, type ListRole } from '../../../policy/sudoers/lists';
import { parseSudoers } from '../../../syntax/sudoers/parse';
import { applyEdits, lineStartAt, nextLineAt, spanAt, type TextEdit } from '../../../util/text';
import { listOf } from '../../../util/wording';

const EVERY: Partial<Record<ListRole, string>> = { users: 'for every user', 'runas-users': 'as any user' };

/** Whom a line takes in once it is repaired, if that is everybody: " for every user". A fix's title must tell. */
export function reachAfter({ text, tree }: SudoersFile, edits: readonly TextEdit[]): string {
  const first = Math.min(...edits.map(({ start }) => start));
  const last = Math.max(...edits.map(({ end }) => end));
  const start = lineStartAt(text, spanAt(tree.entries, first)?.start ?? first);
  // A repair may join the next line to this one.
  const next = nextLineAt(text, spanAt(tree.entries, last)?.end ?? last);
  const end = nextLineAt(text, spanAt(tree.entries, next)?.end ?? next);
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  const [entry] = parseSudoers(applyEdits(text.slice(start, end), moved)).entries;

  const reach = new Set<string>();
  if (entry)
    forEachItem(entry, ({ kind, negated }, role) => {
      if (kind === 'all' && !negated && EVERY[role]) reach.add(EVERY[role]);
    });
  return reach.size > 0 ? ` ${listOf([...reach])}` : '';
}
