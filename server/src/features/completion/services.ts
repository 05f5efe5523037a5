import type { MtreeFile, Policy, ShellFile } from '../../policy/policy';
import { KEYWORDS_WITH_VALUE, KEYWORDS_WITHOUT_VALUE } from '../../syntax/mtree/keywords';
import { lineStartAt } from '../../util/text';
import { typedAtEnd, type Candidates, type Completion } from './completion';
import { groupCompletions, userCompletions } from './names';

/** The owners and groups of mtree entries, and their keywords. */
export function mtreeCandidates(policy: Policy, { text }: MtreeFile, offset: number): Candidates | undefined {
  const line = text.slice(lineStartAt(text, offset), offset);
  const typed = typedAtEnd(line, /[^\s=]/);
  const before = line.slice(0, line.length - typed.length);
  if (before.trim() === '' || line.includes('#')) return undefined;
  if (before.endsWith('uname=')) return { typed, items: userCompletions(policy) };
  if (before.endsWith('gname=')) return { typed, items: groupCompletions(policy) };
  const keywords = [...[...KEYWORDS_WITH_VALUE.keys()].map((name) => `${name}=`), ...KEYWORDS_WITHOUT_VALUE];
  return before.endsWith('=')
    ? undefined
    : { typed, items: keywords.map((label): Completion => ({ label, kind: 'keyword' })) };
}

/** The users and groups that rc.conf gives to services. */
export function serviceCandidates(
  policy: Policy,
  { text }: ShellFile,
  offset: number,
): Candidates | undefined {
  const line = text.slice(lineStartAt(text, offset), offset);
  const setting = /_(user|groups?)=["']?[\w,.-]*$/.exec(line.slice(-500))?.[1];
  if (setting === undefined || line.includes('#')) return undefined;
  return {
    typed: typedAtEnd(line, /[\w.-]/),
    items: setting === 'user' ? userCompletions(policy) : groupCompletions(policy),
  };
}
