import { accountsOf } from '../policy/accounts/accounts';
import type { GroupLine } from '../policy/accounts/line-kinds';
import type { Policy } from '../policy/policy';
import { splitField } from '../syntax/accounts/parse';
import type { Field } from '../syntax/accounts/tree';
import { unique } from '../util/collections';
import type { Span } from '../util/text';
import { editIn, type Change } from './change';
import { formatGroup, insertBelow, lineFits } from './group-lines';

/**
 * Lists users in a group, on the first of its lines that has room, or else on a new line below them. Gives
 * nothing for users who are listed already, or if libc reads no such group.
 */
export function addMembers(policy: Policy, groupName: string, users: readonly string[]): Change[] {
  const named = accountsOf(policy).groupsByName.get(groupName) ?? [];
  const groups = named.filter(({ gid }) => gid === named[0]?.gid);
  const last = groups.at(-1);
  if (!last) return [];
  const listed = new Set(groups.flatMap(({ members }) => members.map(({ text }) => text.trimEnd())));
  const waiting = unique(users).filter((user) => !listed.has(user));

  const changes: Change[] = [];
  let done = 0;
  for (const { line } of groups) {
    const text = policy.group?.text.slice(line.start, line.end) ?? '';
    // Straight after the last name, so that a CR, a blank or a remark stays at the end.
    const at = line.members.at(-1)?.end ?? line.memberList?.start ?? line.start + text.trimEnd().length;
    let separator = line.members.length > 0 ? ',' : line.memberList ? '' : ':';
    let newText = '';
    for (; done < waiting.length; done++, separator = ',') {
      const longer = `${newText}${separator}${waiting[done]}`;
      if (!lineFits(policy, text + longer)) break;
      newText = longer;
    }
    if (newText !== '') changes.push(editIn(line, { start: at, end: at, newText }));
  }
  if (done < waiting.length)
    changes.push(insertBelow(policy, last.line, formatGroup(policy, last, waiting.slice(done))));
  return changes;
}

/** Takes users off every line that bears a group's name, the lines that libc skips included. */
export function removeMembers(policy: Policy, groupName: string, users: readonly string[]): Change[] {
  const leaving = new Set(users);
  const lines = accountsOf(policy).linesByName.get(groupName) ?? [];
  return lines.flatMap((line) => removeFromLine(line, ({ text }) => leaving.has(text)));
}

/** Takes the chosen names off one line, each with one separator. */
export function removeFromLine(line: GroupLine, isLeaving: (member: Field) => boolean): Change[] {
  const members = allNames(line);
  const lastKept = members.findLastIndex((member) => !isLeaving(member));
  const cuts: Span[] = [];
  members.forEach((member, index) => {
    const next = members[index + 1];
    if (index < lastKept && next && isLeaving(member))
      cuts.push({ start: member.start, end: isPlainGap(line, member, next) ? next.start : member.end });
  });
  // The names after the last one that stays go with the separator before them.
  members.slice(lastKept + 1).forEach((member, index) => {
    const previous = members[lastKept + index];
    cuts.push({
      start: previous && isPlainGap(line, previous, member) ? previous.end : member.start,
      end: member.end,
    });
  });
  return cuts.map((cut) => editIn(line, { ...cut, newText: '' }));
}

/** The names that were meant, and those that libc also finds in a remark after them. */
function allNames({ members, memberList }: GroupLine): readonly Field[] {
  if (!memberList?.text.includes('#')) return members;
  const end = members.at(-1)?.end ?? memberList.start;
  return [
    ...members,
    ...splitField(memberList, ',').filter(({ start, text }) => start > end && /^[^\s#]+$/.test(text)),
  ];
}

function isPlainGap({ memberList }: GroupLine, before: Span, after: Span): boolean {
  const offset = memberList?.start ?? 0;
  return !memberList?.text.slice(before.end - offset, after.start - offset).includes('#');
}
