import { freeRoleGid, scopeByteFor } from '../../edits/roles/free-bit';
import { valueInStyle } from '../../edits/roles/role-value';
import { scopeNamedBy } from '../../facts/roles';
import type { HeaderFile, Policy } from '../../policy/policy';
import { roleNameOf, rolePrefixOf } from '../../policy/roles/names';
import { rolesOf } from '../../policy/roles/roles';
import { lineStartAt, spanAt } from '../../util/text';
import { typedAtEnd, type Candidates, type Completion } from './completion';
import { kauthCompletions, roleCompletions } from './names';

const ANNOTATIONS: readonly Completion[] = [
  { label: '@kauth', text: '@kauth ', kind: 'keyword', detail: 'the kauth action that this role allows' },
  { label: '@group', text: '@group ', kind: 'keyword', detail: "another name for this role's group" },
];

/** Only where roles are written: all else in a C file is left to the editor's C tools. */
export function headerCandidates(policy: Policy, file: HeaderFile, offset: number): Candidates | undefined {
  const line = file.text.slice(lineStartAt(file.text, offset), offset);
  const typed = typedAtEnd(line, /[\w@]/);
  const before = line.slice(0, line.length - typed.length);
  const comment = spanAt(file.tree.comments, offset - 1);
  if (comment && (offset < comment.end || !line.endsWith('*/'))) {
    if (typed.startsWith('@')) return { typed, items: ANNOTATIONS };
    const afterTag = /@kauth[\s,]+(KAUTH_\w+[\s,]+)*$/.test(before.slice(-500));
    return afterTag || typed.startsWith('KAUTH_') ? { typed, items: kauthCompletions() } : undefined;
  }

  const prefix = rolePrefixOf(policy);
  const [definition, defined, listed] = /^\s*(?:#\s*define\s+(\w+)\s+|(\w+)\s*=\s*)/.exec(before) ?? [];
  const constant = defined ?? listed;
  if (!constant?.startsWith(prefix)) return undefined;
  const others = [...roleCompletions(policy, 'constant')].filter(({ label }) => label !== constant);
  return {
    typed,
    items:
      definition === before ? [...nextFreeValue(policy, roleNameOf(constant, prefix)), ...others] : others,
  };
}

function nextFreeValue(policy: Policy, name: string): Completion[] {
  const word = name.split('_')[0];
  const named = scopeNamedBy(name);
  const sibling = rolesOf(policy).roles.find(
    (role) => role.name !== name && role.name.split('_')[0] === word,
  );
  const scope = sibling?.scope ?? (named && scopeByteFor(policy, named));
  const gid = scope === undefined ? undefined : freeRoleGid(policy, scope);
  return gid === undefined
    ? []
    : [{ label: valueInStyle(policy, gid), kind: 'value', detail: `next free role bit, gid ${gid}` }];
}
