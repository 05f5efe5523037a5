import type { Policy, SourceFile } from '../policy/policy';
import { accountsOf } from '../policy/accounts/accounts';
import { inRoleRange, scopeOf } from '../policy/roles/gids';
import { lineStartAt, type Span } from '../util/text';

interface Fold extends Span {
  readonly comment: boolean;
}

/** What can be folded, of any length: the caller drops what lies on one line. */
export function foldsIn(policy: Policy, file: SourceFile): Fold[] {
  const fold = ({ start, end }: Span, comment = false): Fold => ({ start, end, comment });
  if (file.kind === 'header') return file.tree.blocks.map((block) => fold(block, block.kind === 'comment'));
  if (file.kind === 'group') {
    const roleLines = accountsOf(policy).groupLines.filter(
      ({ gid }) => gid !== undefined && inRoleRange(gid),
    );
    return runsOf(file.text, roleLines, ({ gid = 0n }) => scopeOf(gid)).map((run) => fold(run));
  }
  if (file.kind !== 'sudoers' && file.kind !== 'mtree') return [];

  const { text, tree } = file;
  const ownLine = tree.comments.filter(
    ({ start }) => text.slice(lineStartAt(text, start), start).trim() === '',
  );
  const lines: readonly (Span & { kind: string })[] = 'entries' in tree ? tree.entries : tree.lines;
  // Of two folds that start on one line an editor keeps the first, and a continued line is the likelier wish.
  const blocks = runsOf(text, lines, ({ kind }) => kind);
  return [
    ...runsOf(text, ownLine, () => 0).map((run) => fold(run, true)),
    ...[...lines, ...blocks].map((span) => fold(span)),
  ];
}

/** Joins spans on consecutive lines that have the same key. */
function runsOf<T extends Span>(text: string, spans: readonly T[], keyOf: (span: T) => unknown): Span[] {
  const runs: { start: number; end: number; key: unknown }[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    const key = keyOf(span);
    const adjoins =
      last && last.key === key && text.indexOf('\n', last.end) + 1 === lineStartAt(text, span.start);
    if (adjoins) last.end = span.end;
    else runs.push({ start: span.start, end: span.end, key });
  }
  return runs;
}
