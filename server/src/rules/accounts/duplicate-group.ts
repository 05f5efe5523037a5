import { editIn, type Fix } from '../../edits/change';
import { lineFits } from '../../edits/group-lines';
import { PLATFORMS } from '../../facts/platforms';
import { accountsOf } from '../../policy/accounts/accounts';
import type { GroupLine } from '../../policy/accounts/group-lines';
import { fitsBuffers } from '../../policy/accounts/libc-group';
import { describePlace, placeIn, type Policy } from '../../policy/policy';
import { unique } from '../../util/collections';
import { deleteLines, textOf } from '../../util/text';
import { quote } from '../../util/wording';
import type { Report, Rule } from '../rule';
import { isRoleLine } from './lines';
import { usersInWords } from './repair';

export const duplicateGroup: Rule = {
  id: 'duplicate-group',
  severity: 'warning',
  *check(policy) {
    for (const all of accountsOf(policy).linesByName.values()) {
      if (all.length < 2) continue;
      // A line that libc skips or misreads has its own finding.
      const [first, ...later] = all.filter(
        (line) => line.live && line.live.gid === line.gid && !line.commentedOut,
      );
      if (first && !isRoleLine(policy, first)) yield* repeatsOf(policy, first, later);
    }
  },
};

function* repeatsOf(policy: Policy, first: GroupLine, later: readonly GroupLine[]): Iterable<Report> {
  const { splitGroups } = PLATFORMS[policy.platform].group;
  const parts = later.filter(({ gid }) => gid === first.gid);
  const isNeededSplit = splitGroups && !fitsOneLine(policy, first, parts);
  const listed = new Set(namesOn(first));
  const subject = `Group ${quote(first.name.text)} is already on ${describePlace(policy, first, first)}`;

  for (const line of later) {
    const sameGid = line.gid === first.gid;
    const added = unique(namesOn(line)).filter((name) => !listed.has(name));
    if (sameGid) for (const name of added) listed.add(name);
    if (sameGid && isNeededSplit && (added.length > 0 || line.members.length === 0)) continue;

    const report = {
      place: placeIn(line, line.name),
      related: [{ place: placeIn(first, first.name), message: 'The line that a lookup by name returns' }],
      fixes: () => merge(policy, first, line, added),
    };
    if (!sameGid) {
      const message = `${subject}, with gid ${first.gid}: a lookup by name returns only the first, so gid ${line.gid} is another group under the same name; merge the lines or rename one`;
      yield { ...report, severity: 'error', message };
    } else if (added.length === 0) {
      yield {
        ...report,
        message: `${subject}, and this line adds nothing: taking a member off one line leaves them on the other; remove it`,
      };
    } else {
      const message = `${subject}: a lookup by name returns only the first line, without ${usersInWords(added)}; merge the lines`;
      yield { ...report, severity: splitGroups ? 'info' : 'warning', message };
    }
  }
}

function namesOn({ members }: GroupLine): string[] {
  return members.map(({ text }) => text);
}

/** By the smallest of the BSDs' buffers, so that a split which one of them needs is quiet on all. */
function fitsOneLine(policy: Policy, first: GroupLine, parts: readonly GroupLine[]): boolean {
  const head = textOf(policy.group?.text ?? '', {
    start: first.start,
    end: first.memberList?.start ?? first.end,
  });
  const merged = head + unique([first, ...parts].flatMap(namesOn)).join(',');
  return fitsBuffers(merged, PLATFORMS.netbsd.group, 8);
}

function merge(policy: Policy, first: GroupLine, line: GroupLine, added: readonly string[]): Fix[] {
  const text = policy.group?.text ?? '';
  const removal = editIn(line, deleteLines(text, line));
  const sameGid = line.gid === first.gid;
  const loss = `gid ${line.gid} is no longer ${quote(line.name.text)}`;
  if (added.length === 0) {
    // A blank or a CR may spoil on the first line a name that works on this one.
    const read = new Set(first.live?.members.map((member) => member.text));
    const safe = sameGid && (line.live?.members ?? []).every((member) => read.has(member.text));
    const effect = sameGid ? 'leaves its members to the other lines' : loss;
    return [{ title: safe ? 'Remove this line' : `Remove this line (${effect})`, safe, changes: [removal] }];
  }

  const newText = (first.members.length > 0 ? ',' : '') + added.join(',');
  const at = first.members.at(-1)?.end ?? first.memberList?.start;
  if (at === undefined || !lineFits(policy, textOf(text, first) + newText)) return [];
  const effect = sameGid
    ? `lookups by name, such as su's, then find ${usersInWords(added)}`
    : `gives ${usersInWords(added)} gid ${first.gid}; ${loss}`;
  const title = `Merge into ${describePlace(policy, first, line)} (${effect})`;
  return [{ title, safe: false, changes: [editIn(first, { start: at, end: at, newText }), removal] }];
}
