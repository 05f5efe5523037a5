// The part of duplicate-role that is about the group file.
import { editIn, type Fix } from '../../edits/change';
import { lineFits } from '../../edits/group-lines';
import { PLATFORMS } from '../../facts/platforms';
import { accountsOf } from '../../policy/accounts/accounts';
import type { GroupLine } from '../../policy/accounts/group-lines';
import { describePlace, placeIn, type Policy } from '../../policy/policy';
import { isRole, type RoleCandidate } from '../../policy/roles/role';
import { rolesOf } from '../../policy/roles/roles';
import { unique } from '../../util/collections';
import { deleteLines, textOf } from '../../util/text';
import { quote } from '../../util/wording';
import { groupLinesOf } from '../accounts/lines';
import { gidDealer } from '../accounts/new-gid';
import { usersInWords } from '../accounts/repair';
import type { Report } from '../rule';
import { ownGidFixes } from './own-gid-fix';
import { rightLinesOf } from './role-lines';

export function* duplicateLines(policy: Policy): Iterable<Report> {
  const { source, byGroup } = rolesOf(policy);
  if (source === 'none') return;
  for (const [name, [role]] of byGroup) {
    // A line that libc skips or misreads has its own finding.
    const lines = (accountsOf(policy).linesByName.get(name) ?? []).filter(isReadAsMeant);
    if (role && lines.length > 1) yield* sameName(policy, role, lines);
  }
  yield* sameGid(policy);
}

function isReadAsMeant({ live, gid }: GroupLine): boolean {
  return live !== undefined && live.gid === gid;
}

function* sameName(policy: Policy, role: RoleCandidate, lines: readonly GroupLine[]): Iterable<Report> {
  const { byGroup } = rolesOf(policy);
  const kept = lines.find(({ gid }) => gid === role.value) ?? lines[0];
  // Roles that share a group's name are reported in the header.
  if (!kept || byGroup.get(role.group)?.length !== 1) return;
  const parts = lines.filter(({ gid }) => gid === kept.gid);
  const isNeededSplit = PLATFORMS[policy.platform].group.splitGroups && !fitOneLine(policy, kept, parts);
  const subject = `the role group ${quote(role.group)} is also on ${describePlace(policy, kept, kept)}`;

  for (const line of lines) {
    const isPart = line.gid === kept.gid;
    // With no right line, all of them get the header's gid first.
    if (line === kept || (isPart ? isNeededSplit : isRole(role) && kept.gid !== role.value)) continue;
    yield {
      place: placeIn(line, line.name),
      severity: isPart ? 'warning' : 'error',
      message: isPart
        ? `${subject}, so whoever reads or edits one line misses the holders on the other: merge the lines`
        : `${subject}, with gid ${kept.gid}: the members of this line get gid ${line.gid} instead, and a lookup by name finds only the first line; merge the lines`,
      related: [{ place: placeIn(kept, kept.name), message: 'the other line' }],
      fixes: () => mergeFixes(policy, kept, line),
    };
  }
}

function fitOneLine(policy: Policy, first: GroupLine, parts: readonly GroupLine[]): boolean {
  const head = textOf(policy.group?.text ?? '', {
    start: first.start,
    end: first.memberList?.start ?? first.end,
  });
  return lineFits(policy, head + unique(parts.flatMap(namesOn)).join(','));
}

function* sameGid(policy: Policy): Iterable<Report> {
  const { source, byGroup } = rolesOf(policy);
  const roleOf = ({ name }: GroupLine): RoleCandidate | undefined => byGroup.get(name.text)?.[0];
  const isSuper = (role: RoleCandidate | undefined): boolean =>
    !!role && isRole(role) && role.kind === 'super';
  const deal = gidDealer(policy);
  const reported = new Set<string>();
  for (const line of groupLinesOf(policy)) {
    const [kept, role, name] = [rightLinesOf(policy).get(line.gid), roleOf(line), line.name.text];
    if (!kept || !line.gidField || name === kept.name.text || reported.has(name)) continue;
    // The group of a header's role has a wrong gid, or the header a duplicate.
    if (role && (source === 'header' || role.value !== line.gid || isSuper(role) !== isSuper(roleOf(kept))))
      continue;
    reported.add(name);
    const other = quote(kept.name.text);
    yield {
      place: placeIn(line, line.gidField),
      message: `group ${quote(name)} has the gid of the role group ${other} on ${describePlace(policy, kept, line)}, so its members hold that role too: give it a gid of its own, or merge the two`,
      related: [{ place: placeIn(kept, kept.name), message: `${other} has gid ${kept.gid}` }],
      fixes: () => [...ownGidFixes(policy, line, deal), ...mergeFixes(policy, kept, line)],
    };
  }
}

function namesOn({ members }: GroupLine): string[] {
  return members.map(({ text }) => text);
}

/** Removes a line, and lists its members on the line that stays. */
function mergeFixes(policy: Policy, kept: GroupLine, line: GroupLine): Fix[] {
  const text = policy.group?.text ?? '';
  const removal = editIn(line, deleteLines(text, line));
  const listed = new Set(kept.live?.members.map((member) => member.text));
  const moving = unique(namesOn(line)).filter((name) => !listed.has(name));
  const isPart = line.gid === kept.gid && line.name.text === kept.name.text;
  const loss = line.gid === kept.gid ? `group ${quote(line.name.text)} is gone` : `gid ${line.gid} is gone`;
  if (moving.length === 0) {
    const safe = isPart && (line.live?.members ?? []).every((member) => listed.has(member.text));
    const effect = isPart ? 'leaves its members to the other line' : loss;
    return [{ title: safe ? 'Remove this line' : `Remove this line (${effect})`, safe, changes: [removal] }];
  }

  const at = kept.members.at(-1)?.end ?? kept.memberList?.start;
  const newText = (kept.members.length > 0 ? ',' : '') + moving.join(',');
  if (at === undefined || !kept.memberList || !lineFits(policy, textOf(text, kept) + newText)) return [];
  const effect = isPart
    ? `lookups by name then find ${usersInWords(moving)}`
    : `lists ${usersInWords(moving)} in ${quote(kept.name.text)}; ${loss}`;
  // Two merges into an empty list must overlap and so take turns, or no comma would come between them.
  const edit =
    kept.members.length > 0
      ? { start: at, end: at, newText }
      : { start: at - 1, end: at, newText: text.charAt(at - 1) + newText };
  return [
    {
      title: `Merge into ${describePlace(policy, kept, line)} (${effect})`,
      safe: false,
      changes: [editIn(kept, edit), removal],
    },
  ];
}
