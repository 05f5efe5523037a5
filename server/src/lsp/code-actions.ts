import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionContext,
  type CodeActionParams,
  type Command,
  type Diagnostic,
} from 'vscode-languageserver';
import { editIn, type Change, type Fix } from '../edits/change';
import { actionsAt } from '../features/actions';
import { suppressionFix } from '../features/actions/suppress';
import { writtenFile, writtenSpan } from '../policy/fragments';
import type { Policy } from '../policy/policy';
import type { Finding } from '../rules/rule';
import { addIfNew } from '../util/collections';
import { differenceOf, overlaps, type Span } from '../util/text';
import { automaticFix, fixAll, fixOnSave } from '../workspace/fix-all';
import type { Checker } from './checker';
import { toDiagnostic } from './diagnostics';
import { FIX_ALL_KIND, START_RENAME_COMMAND } from './protocol';
import { refusalOf } from './refusal';
import { spanIn, writtenSpanIn, type Session, type Subject } from './session';
import { toClientChanges } from './workspace-edit';

export const CODE_ACTION_KINDS = [
  CodeActionKind.QuickFix,
  CodeActionKind.Refactor,
  CodeActionKind.RefactorExtract,
  FIX_ALL_KIND,
];

/** A selection may cover thousands of findings, and nobody reads a list that long. */
const MOST_FINDINGS = 25;

interface Offer {
  readonly title: string;
  readonly kind: string;
  readonly changes: readonly Change[];
  /** In place of changes. */
  readonly command?: Command;
  readonly diagnostics?: Diagnostic[];
  readonly isPreferred?: boolean;
  readonly disabled?: { readonly reason: string };
}

/** Computed from the current text on each request, so that no edit is stale. */
export function codeActions(
  session: Session,
  checker: Checker,
  { textDocument, range, context }: CodeActionParams,
): CodeAction[] {
  const subject = session.subjectOf(textDocument.uri);
  if (!subject) return [];
  const span = spanIn(subject.file, range);
  const isWanted = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;

  const { fixes, suppressions } = isWanted(CodeActionKind.QuickFix)
    ? quickFixes(session, checker, subject, writtenSpanIn(subject.file, range))
    : { fixes: [], suppressions: [] };
  const wantsActions = CODE_ACTION_KINDS.some((kind) => kind !== FIX_ALL_KIND && isWanted(kind));
  const offers: Offer[] = [
    ...fixes,
    ...(wantsActions && span
      ? actionsAt(subject.policy, subject.file, span).filter(({ kind }) => isWanted(kind))
      : []),
    ...suppressions,
    ...(context.only && isWanted(FIX_ALL_KIND) ? fixAllOffer(session, checker, subject, context) : []),
  ];

  const seen = new Set<string>();
  return offers.flatMap(({ changes, ...action }) => {
    if (action.command) return [action];
    // Several findings, and an action too, may offer the very same changes.
    const isRepeat = action.kind !== FIX_ALL_KIND && !addIfNew(seen, JSON.stringify(changes));
    if (isRepeat) return [];
    if (action.disabled) return [action];
    const forClient = toClientChanges(session, changes);
    return forClient ? [{ ...action, ...forClient }] : [];
  });
}

function quickFixes(
  session: Session,
  checker: Checker,
  { policy, file }: Subject,
  span: Span,
): Record<'fixes' | 'suppressions', Offer[]> {
  const findings = checker
    .findingsOf(policy)
    .filter(({ place }) => place.path === file.path && overlaps(writtenSpan(file, place), span))
    .slice(0, MOST_FINDINGS);
  const offer = (finding: Finding, { title, changes }: Fix, isPreferred: boolean): Offer => {
    return {
      title,
      changes,
      isPreferred,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(session, policy, finding)],
    };
  };
  const showsRefusals = session.capabilities.textDocument?.codeAction?.disabledSupport === true;
  const vetted = (finding: Finding, fix: Fix, isPreferred: boolean): Offer[] => {
    const reason = refusalOf(session, checker, { policy, file }, finding, fix);
    if (reason === undefined) return [offer(finding, fix, isPreferred)];
    return showsRefusals ? [{ ...offer(finding, fix, false), disabled: { reason } }] : [];
  };
  return {
    fixes: findings.flatMap((finding) => [
      ...(finding.fixes?.().flatMap((fix, index) => vetted(finding, fix, index === 0)) ?? []),
      ...renameOffer(session, policy, finding),
    ]),
    suppressions: findings.flatMap((finding) => {
      const fix = suppressionFix(policy, finding);
      return fix ? [offer(finding, fix, false)] : [];
    }),
  };
}

/** Only a person can choose a good name, and only the client can ask for one. */
function renameOffer(session: Session, policy: Policy, finding: Finding): Offer[] {
  if (!finding.wantsName || !session.clientCommands.includes(START_RENAME_COMMAND)) return [];
  const title = 'Type another name…';
  const { uri, range } = session.locationOf(policy, finding.place);
  const command = { title, command: START_RENAME_COMMAND, arguments: [uri, range.start] };
  const diagnostics = [toDiagnostic(session, policy, finding)];
  return [{ title, kind: CodeActionKind.QuickFix, changes: [], command, diagnostics }];
}

/** Saving a file must not leave others changed and unsaved, so this takes only fixes that stay within it. */
function fixAllOffer(
  session: Session,
  checker: Checker,
  { file }: Subject,
  { triggerKind }: CodeActionContext,
): Offer[] {
  const fixOf = triggerKind === CodeActionTriggerKind.Invoked ? automaticFix : fixOnSave;
  const { draft } = fixAll(session.workspace, {
    check(workspace) {
      const policy = session.policyFor(file.path, workspace);
      return policy ? checker.findingsOf(policy) : [];
    },
    choose(finding) {
      const fix = fixOf(finding);
      return fix?.changes.every(({ kind, path }) => kind === 'edit' && path === file.path) ? fix : undefined;
    },
  });
  const before = writtenFile(file).text;
  const text = draft.states.get(file.path)?.text ?? before;
  if (text === before) return [];
  const changes = [editIn(file, differenceOf(before, text))];
  return [{ title: "Apply every fix that changes nobody's access", kind: FIX_ALL_KIND, changes }];
}
