import { roleFor } from '../../access/migration/needs';
import { programOf, rootReasonsOf, type KnownProgram } from '../../access/migration/programs';
import type { KauthEntry } from '../../facts/kauth';
import { mtreeOf } from '../../policy/mtree/entries';
import type { MtreeFile, Policy, SourceFile, SudoersFile } from '../../policy/policy';
import { rolesOf } from '../../policy/roles/roles';
import { forEachList } from '../../policy/sudoers/lists';
import { code, plain } from '../../util/markdown';
import { spanAt, touches, type Span } from '../../util/text';
import { listOf } from '../../util/wording';
import type { Hover } from './hover';
import { layOut } from './layout';

/** What a command of sudoers, or a file of an mtree specification, needs of the kernel. */
export function programHover(policy: Policy, file: SourceFile, offset: number): Hover | undefined {
  // The table is NetBSD's, and says nothing of another system's program at the same path.
  if (policy.platform !== 'netbsd' && rolesOf(policy).source === 'none') return undefined;
  const named =
    file.kind === 'sudoers'
      ? commandAt(file, offset)
      : file.kind === 'mtree'
        ? entryAt(policy, file, offset)
        : undefined;
  const program = named && programOf(policy, named.path);
  return (
    program && { start: named.start, end: named.end, markdown: describeProgram(policy, named.path, program) }
  );
}

type NamedPath = Span & { readonly path: string };

function commandAt(file: SudoersFile, offset: number): NamedPath | undefined {
  const entry = spanAt(file.tree.entries, offset);
  let found: NamedPath | undefined;
  if (!entry) return undefined;
  forEachList(entry, (items) => {
    for (const { kind, name, nameStart: start, nameEnd: end } of items)
      if (kind === 'path' && touches({ start, end }, offset)) found = { start, end, path: name };
  });
  return found;
}

function entryAt(policy: Policy, file: MtreeFile, offset: number): NamedPath | undefined {
  const line = spanAt(file.tree.lines, offset);
  if (!line || !touches(line.name, offset)) return undefined;
  const { path, type = 'file' } =
    mtreeOf(policy).entries.find((entry) => entry.line === line && entry.file === file) ?? {};
  return path === undefined || type !== 'file' ? undefined : { ...line.name, path };
}

const EVIDENCE = {
  source: 'Read from the source of NetBSD 5.2; the list may be incomplete',
  inferred: 'Inferred, not read from its source',
  configured: 'As described in `rbac-policy.json`',
};

function describeProgram(policy: Policy, path: string, program: KnownProgram): string {
  const { needs, evidence, testsForRoot, reliesOnGroup, notes } = program;
  const reasons = rootReasonsOf(program);
  const heading = `**Program** ${code(path)} needs ${needs.length > 0 ? 'these kauth actions' : 'no kauth action'}`;
  const remarks = [
    ...(reasons.length > 0 ? [`**No role can replace root:** it ${plain(listOf(reasons))}`] : []),
    ...(testsForRoot === 'some-options' ? ['Some of its options test for uid 0'] : []),
    ...(reliesOnGroup ? [`Its present group ${plain(reliesOnGroup)}`] : []),
    ...(notes ? [plain(notes)] : []),
    `_${EVIDENCE[evidence]}_`,
  ];
  const actions = needs.map((need) => describeNeed(policy, need));
  return [layOut([heading], actions), ...remarks].join('\n\n');
}

function describeNeed(policy: Policy, need: KauthEntry): string {
  const role = roleFor(policy, need);
  const hasRoles = rolesOf(policy).source !== 'none';
  const holder = role
    ? `: role ${code(role.constant)}, group ${code(role.group)}`
    : hasRoles
      ? ': no role allows it'
      : '';
  return `${code(need.name)}${holder}  \n  ${plain(need.meaning)}`;
}
