import type { Platform } from '../../facts/platforms';
import type { AccountLine } from '../../syntax/accounts/tree';
import type { GroupFile } from '../policy';
import { libcGroup } from './libc-group';
import type { Group, GroupLine } from './line-kinds';
import { plainGroupLine } from './plain-lines';
import { writtenGroup } from './written-group';

export interface GroupLines {
  /** In file order, dropped ones included. */
  readonly groupLines: readonly GroupLine[];
  /** Lines that bring groups in from NIS, or keep them out. */
  readonly nisLines: readonly AccountLine[];
  /** The `+name` with no colon at which NetBSD stops reading. */
  readonly nisStop: AccountLine | undefined;
  /** Comments and blank lines that libc skips. */
  readonly remarkLines: readonly AccountLine[];
}

export function readGroupLines(
  file: GroupFile | undefined,
  platform: Platform,
  pointerSize: number,
): GroupLines {
  const groupLines: GroupLine[] = [];
  const nisLines: AccountLine[] = [];
  const remarkLines: AccountLine[] = [];
  let nisStop: AccountLine | undefined;
  if (!file) return { groupLines, nisLines, nisStop, remarkLines };

  const { text, path } = file;
  for (const source of file.tree.lines) {
    const plain = nisStop ? undefined : plainGroupLine(file, source, platform, pointerSize);
    if (plain) {
      groupLines.push(plain);
      continue;
    }

    const content = text.slice(source.start, source.end);
    if (
      content !== '' &&
      platform.group.nisPrefixes.includes(content.replace(/^\uFEFF(?=.)/, '').charAt(0))
    ) {
      nisLines.push(source);
      if (platform.id === 'netbsd' && stopsReading(content)) nisStop ??= source;
      continue;
    }

    const first = content.trimStart().charAt(0);
    const isComment = platform.group.comments && /^[ \t\v\f\r]*#/.test(content);
    let read = isComment ? 'fields' : libcGroup(text, source, platform, pointerSize);
    if (nisStop && typeof read !== 'string') read = 'hidden';
    if (typeof read === 'string' && (first === '' || first === '#')) {
      remarkLines.push(source);
      continue;
    }

    const { name, password, gid, gidField, members, memberList, shape } = writtenGroup(text, source);
    const line = {
      path,
      start: source.start,
      end: source.end,
      name,
      password,
      gid,
      gidField,
      members,
      memberList,
      shape,
      live: undefined as Group | undefined,
      dropped: typeof read === 'string' ? read : undefined,
      commentedOut: first === '#',
      plain: false,
      source,
    };
    if (typeof read !== 'string') line.live = { name: read.name, gid: read.gid, members: read.members, line };
    groupLines.push(line);
  }
  return { groupLines, nisLines, nisStop, remarkLines };
}

/** Whether a line is a `+name` with no colon, which ends NetBSD's reading under the default `group: compat`. */
export function stopsReading(content: string): boolean {
  return /^\+(?!\r?$)[^:]+$/.test(content);
}
