// The way that a file is saved is one mistake, however many rules stumble over it.
import { isAccountFile, type Policy, type SourceFile } from '../../policy/policy';
import { BYTE_ORDER_MARK } from '../../util/text';
import { endsLinesWithCr } from '../accounts/parts/lines';
import type { Finding } from '../rule';

/** The rules that would miss each name of an account file which the system takes for one line. */
export const MISSING_ACCOUNTS = [
  'missing-primary-group',
  'missing-role-group',
  'unknown-duty',
  'unknown-file-owner',
  'unknown-member',
  'unknown-service-account',
  'unknown-sudo-group',
  'unknown-sudo-user',
];

/** The findings with one for each file that must be saved another way, and none that merely follow from that. */
export function withoutConsequences(policy: Policy, findings: Finding[]): Finding[] {
  const causes = new Map<string, Finding>();
  const repeats = new Set<Finding>();
  const silenced = new Set<string>();
  for (const finding of findings) {
    const file = FORM_RULES.has(finding.rule) && policy.files.get(finding.place.path);
    if (!file || !isMendedBySaving(finding)) continue;
    const earlier = causes.get(file.path);
    const [kept, dropped] = !earlier || outranks(finding, earlier) ? [finding, earlier] : [earlier, finding];
    causes.set(file.path, kept);
    if (dropped) repeats.add(dropped);
    for (const rule of misledBy(file)) silenced.add(rule);
  }
  return causes.size === 0
    ? findings
    : findings.filter((finding) => !repeats.has(finding) && !silenced.has(finding.rule));
}

const FORM_RULES = new Set([
  'account-file-encoding',
  'file-encoding',
  'hidden-character',
  'mtree-syntax',
  'rc-conf-encoding',
  'sudoers-crlf',
  'sudoers-syntax',
]);

function isMendedBySaving({ rule, place, fixes }: Finding): boolean {
  // These two speak of a byte-order mark only at the very start, and a file may have very many of their findings.
  if (place.start > 0 && (rule === 'hidden-character' || rule === 'sudoers-syntax')) return false;
  return fixes?.()[0]?.changes[0]?.kind === 'convert';
}

function outranks(finding: Finding, other: Finding): boolean {
  return finding.rule === 'file-encoding' || (finding.severity === 'error' && other.severity !== 'error');
}

function misledBy(file: SourceFile): readonly string[] {
  if (isAccountFile(file)) return endsLinesWithCr(file.text) ? MISSING_ACCOUNTS : [];
  if (file.kind === 'rc.conf') return ['ignored-service-groups', 'unknown-service-account'];
  const hidesAlias = file.text.startsWith(BYTE_ORDER_MARK) && /^.[A-Z][a-z]+_Alias\s/.test(file.text);
  return hidesAlias ? ['undefined-alias'] : [];
}
