import type { Change, Fix } from '../edits/change';
import { maybeSafe } from '../rules/never-safe';
import type { Finding } from '../rules/rule';
import { addIfNew, append, groupBy, lastAtOrBefore } from '../util/collections';
import type { Span } from '../util/text';
import { inOneLine } from '../util/wording';
import { Draft } from './draft';
import type { Workspace } from './workspace';

interface FixRun {
  /** Every finding of the policies concerned, as a workspace would have them. */
  readonly check: (workspace: Workspace) => readonly Finding[];
  /** The fix to apply for a finding, if any. */
  readonly choose: (finding: Finding) => Fix | undefined;
}

export interface FixResult {
  readonly draft: Draft;
  readonly applied: readonly Choice[];
  /** Fixes that were left out because they would have brought a new error. */
  readonly refused: readonly (Choice & { readonly error: Finding })[];
}

export interface Choice {
  readonly finding: Finding;
  readonly fix: Fix;
}

/** A fix may uncover the next, but two that undo each other must not run for ever. */
const MOST_ROUNDS = 500;

/** A finding's preferred fix, if it may be applied without asking. */
export function automaticFix(finding: Finding): Fix | undefined {
  const [fix] = maybeSafe(finding.fixes);
  return fix?.safe && !fix.elective ? fix : undefined;
}

/** The same, if it may also be applied while somebody is still editing. */
export function fixOnSave(finding: Finding): Fix | undefined {
  const fix = automaticFix(finding);
  return fix?.notOnSave ? undefined : fix;
}

/** Applies fixes until none is left. No fix that brings a new error is kept. */
export function fixAll(workspace: Workspace, { check, choose }: FixRun): FixResult {
  let draft = new Draft(workspace);
  let findings = check(workspace);
  const applied: Choice[] = [];
  const refused = new Map<string, FixResult['refused'][number]>();

  for (let round = 0; round < MOST_ROUNDS; round++) {
    let batch = compatibleFixes(findings, (finding) =>
      refused.has(keyOf(finding)) ? undefined : choose(finding),
    );
    if (batch.length === 0) break;
    // Fixes that are each right can clash, as two that take the same free gid do. Halving finds a batch that does not.
    for (;;) {
      const next = draft.with(batch.flatMap(({ fix }) => fix.changes));
      const after = check(next.workspace);
      const [only] = batch as [Choice];
      const error = newError(findings, after, batch.length > 1);
      if (!error) {
        for (const choice of batch) applied.push(choice);
        [draft, findings] = [next, after];
        break;
      }
      if (batch.length === 1) {
        refused.set(keyOf(only.finding), { ...only, error });
        break;
      }
      batch = batch.slice(0, batch.length >> 1);
    }
  }
  return { draft, applied, refused: [...refused.values()] };
}

/** An error of a rule that has more errors after a change than before. Messages and places shift, so counts decide. */
export function newError(
  before: readonly Finding[],
  after: readonly Finding[],
  orDuplicate = false,
): Finding | undefined {
  const grave = (findings: readonly Finding[]): Map<string, Finding[]> =>
    groupBy(
      findings.filter(
        ({ severity, rule }) => severity === 'error' || (orDuplicate && rule.startsWith('duplicate-')),
      ),
      ({ rule }) => rule,
    );
  const known = grave(before);
  for (const [rule, errors] of grave(after)) {
    const earlier = known.get(rule) ?? [];
    const messages = new Set(earlier.map(inOneLine));
    if (errors.length > earlier.length)
      return errors.find((error) => !messages.has(inOneLine(error))) ?? errors[0];
  }
  return undefined;
}

function keyOf({ rule, place, message, help }: Finding): string {
  return `${rule}\0${place.path}\0${message}\0${help}`;
}

/** The fixes that touch no text that an earlier one touches. The rest wait for the next round. */
function compatibleFixes(findings: readonly Finding[], choose: FixRun['choose']): Choice[] {
  const batch: Choice[] = [];
  const taken = new Map<string, Span[]>();
  const seen = new Set<string>();
  for (const finding of findings) {
    const fix = choose(finding);
    if (!fix?.changes.length || fix.changes.some((change) => collides(taken.get(change.path) ?? [], change)))
      continue;
    // Several findings may share one fix, such as "generate all".
    if (!addIfNew(seen, JSON.stringify(fix.changes))) continue;
    for (const change of fix.changes) take(taken, change);
    batch.push({ finding, fix });
  }
  return batch;
}

function spanOf(change: Change): Span {
  return change.kind === 'edit' ? change : { start: -1, end: Infinity };
}

/** Insertions at one offset do not collide: they keep their order. */
function collides(taken: readonly Span[], change: Change): boolean {
  const { start, end } = spanOf(change);
  const before = taken[lastAtOrBefore(taken, end - 1, (span) => span.start)];
  return before !== undefined && before.end > start;
}

function take(taken: Map<string, Span[]>, change: Change): void {
  const span = spanOf(change);
  const spans = taken.get(change.path);
  if (spans) spans.splice(lastAtOrBefore(spans, span.start, ({ start }) => start) + 1, 0, span);
  else append(taken, change.path, span);
}
