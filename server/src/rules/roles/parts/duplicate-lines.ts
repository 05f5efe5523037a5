// The part of duplicate-role that is about the group file.
import { accountsOf } from '../../../policy/accounts/accounts';
import type { GroupLine } from '../../../policy/accounts/line-kinds';
import { describePlace, placeIn, type Policy } from '../../../policy/policy';
import { isRole, type RoleCandidate } from '../../../policy/roles/role';
import { rolesOf } from '../../../policy/roles/roles';
import { quote } from '../../../util/wording';
import { groupLinesOf } from '../../accounts/parts/lines';
import { isNeededSplit, mergeFixes } from '../../accounts/parts/merge-lines';
import { gidDealer } from '../../accounts/parts/new-gid';
import type { Report } from '../../rule';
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
  const isNeeded = isNeededSplit(policy, kept, parts);
  const subject = `the role group ${quote(role.group)} is also on ${describePlace(policy, kept, kept)}`;

  for (const line of lines) {
    const isPart = line.gid === kept.gid;
    // With no right line, all of them get the header's gid first.
    if (line === kept || (isPart ? isNeeded : isRole(role) && kept.gid !== role.value)) continue;
    yield {
      place: placeIn(line, line.name),
      severity: isPart ? 'warning' : 'error',
      message: isPart ? subject : `${subject}, with gid ${kept.gid}`,
      help: isPart
        ? 'whoever reads or edits one line misses the holders on the other: merge the lines'
        : `the members of this line get gid ${line.gid} instead, and a lookup by name finds only the first line; merge the lines if they are to hold the role`,
      related: [{ place: placeIn(kept, kept.name), message: 'the other line' }],
      fixes: () => mergeFixes(policy, kept, line),
    };
  }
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
      message: `group ${quote(name)} has the gid of the role group ${other} on ${describePlace(policy, kept, line)}`,
      help: 'its members hold that role too: give it a gid of its own, or merge the two',
      related: [{ place: placeIn(kept, kept.name), message: `${other} has gid ${kept.gid}` }],
      fixes: () => [...ownGidFixes(policy, line, deal), ...mergeFixes(policy, kept, line)],
    };
  }
}
