import { PLATFORMS } from '../../facts/platforms';
import { groupBy } from '../../util/collections';
import { derived } from '../../util/derived';
import type { Policy } from '../policy';
import { readGroupLines, type Group, type GroupLine, type GroupLines } from './group-lines';
import { limitsOf } from './limits';
import { passwdLineKind, readUserLines, type User, type UserLine } from './user-lines';

/**
 * A host's groups and users, seen two ways. A `Group` or `User` is what the system reads: use those to decide
 * access. A `GroupLine` or `UserLine` is what was meant: use those to ask whether a name is known, so that a
 * broken line does not also make its group missing.
 */
export interface Accounts extends GroupLines {
  /** In file order. */
  readonly groups: readonly Group[];
  /** Each list is in file order, and a lookup by libc gives its first item. */
  readonly groupsByName: ReadonlyMap<string, readonly Group[]>;
  readonly groupsByGid: ReadonlyMap<bigint, readonly Group[]>;
  /** By the name and gid that were meant, dropped lines included. */
  readonly linesByName: ReadonlyMap<string, readonly GroupLine[]>;
  readonly linesByGid: ReadonlyMap<bigint | undefined, readonly GroupLine[]>;

  /** The lines of master.passwd, then those of passwd. */
  readonly userLines: readonly UserLine[];
  /** By name. The first line with a name decides. */
  readonly users: ReadonlyMap<string, User>;
  /** Every name that a passwd line or a member list was meant to give. */
  readonly userNames: ReadonlySet<string>;
  /** Whether a passwd file has a `+` line, so that there are users whom the files do not show. */
  readonly hasNisUsers: boolean;
}

export const accountsOf = derived((policy: Policy): Accounts => {
  const platform = PLATFORMS[policy.platform];
  const lines = readGroupLines(policy.group, platform, limitsOf(policy).pointerSize);
  const groups = lines.groupLines.map(({ live }) => live).filter((group) => group !== undefined);
  const userLines = policy.passwd.flatMap((file) => readUserLines(file, platform));

  const users = new Map<string, User>();
  const userNames = new Set<string>();
  for (const { name, live, source } of userLines) {
    // A line with no colon may be the torn-off end of another, password and all.
    if (name.text !== '' && source.fields.length > 1) userNames.add(name.text);
    if (live && !users.has(live.name)) users.set(live.name, live);
  }
  for (const { members } of lines.groupLines) for (const { text } of members) userNames.add(text);

  return {
    ...lines,
    groups,
    groupsByName: groupBy(groups, ({ name }) => name),
    groupsByGid: groupBy(groups, ({ gid }) => gid),
    linesByName: groupBy(lines.groupLines, ({ name }) => name.text),
    linesByGid: groupBy(lines.groupLines, ({ gid }) => gid),
    userLines,
    users,
    userNames,
    hasNisUsers: policy.passwd.some(({ text, tree }) =>
      tree.lines.some((line) => text[line.start] === '+' && passwdLineKind(line) === 'nis'),
    ),
  };
});
