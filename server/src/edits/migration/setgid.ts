import type { MtreeEntry } from '../../policy/mtree/entries';
import { formatMode, SETGID, SETUID } from '../../syntax/mtree/mode';
import { editIn, type Change } from '../change';

export function modeAsSetgid({ mode = 0 }: MtreeEntry): number {
  return (mode & ~SETUID) | SETGID;
}

/** Makes an entry setgid to a group. What it takes from /set is overridden on its own line, for it alone. */
export function makeSetgid(entry: MtreeEntry, group: string): Change[] {
  const { file, line } = entry;
  const mode = line.keywords.findLast(({ name }) => name === 'mode')?.value;
  const owner = line.keywords.findLast(({ name }) => name === 'gname' || name === 'gid');
  const digits = (mode?.text.startsWith('0') ? '0' : '') + formatMode(modeAsSetgid(entry));
  const added = (mode ? '' : ` mode=${digits}`) + (owner ? '' : ` gname=${group}`);
  return [
    ...(mode ? [editIn(file, { ...mode, newText: digits })] : []),
    ...(owner ? [editIn(file, { ...owner, newText: `gname=${group}` })] : []),
    ...(added ? [editIn(file, { start: line.end, end: line.end, newText: added })] : []),
  ];
}
