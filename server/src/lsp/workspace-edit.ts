import type { Command, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { applyChanges } from '../edits/apply';
import type { Change } from '../edits/change';
import { groupBy } from '../util/collections';
import { CONVERT_COMMAND } from './protocol';
import { rangeIn, type Session } from './session';

interface ClientChanges {
  readonly edit?: WorkspaceEdit;
  readonly command?: Command;
}

/** Changes in the client's terms, or undefined if it cannot make them. */
export function toClientChanges(session: Session, changes: readonly Change[]): ClientChanges | undefined {
  // An editor's document has no byte-order mark and one line ending, so no edit can change either.
  const conversion =
    session.clientCommands.includes(CONVERT_COMMAND) && changes.find(({ kind }) => kind === 'convert');
  const rest = changes.filter((change) => change !== conversion);
  const edit = rest.length > 0 ? toWorkspaceEdit(session, rest) : undefined;
  if (!conversion) return edit && { edit };
  return {
    edit,
    command: {
      title: 'Save as UTF-8 with LF',
      command: CONVERT_COMMAND,
      arguments: [session.uriOf(conversion.path)],
    },
  };
}

export function toWorkspaceEdit(session: Session, changes: readonly Change[]): WorkspaceEdit | undefined {
  const { documentChanges = false, resourceOperations = [] } =
    session.capabilities.workspace?.workspaceEdit ?? {};
  const operations = changes.filter((change) => change.kind === 'create' || change.kind === 'rename');
  if (operations.some(({ kind }) => !resourceOperations.includes(kind))) return undefined;

  const files = [...groupBy(changes, ({ path }) => path)].map(([path, steps]) => ({
    textDocument: { uri: session.uriOf(path), version: session.documents.get(path)?.version ?? null },
    edits: textEditsOf(session, path, steps),
  }));
  const edited = files.filter(({ edits }) => edits.length > 0);
  if (!documentChanges && operations.length === 0)
    return {
      changes: Object.fromEntries(edited.map(({ textDocument, edits }) => [textDocument.uri, edits])),
    };
  return {
    documentChanges: [
      ...operations.flatMap(({ kind, path }) =>
        kind === 'create' ? [{ kind, uri: session.uriOf(path) }] : [],
      ),
      ...edited,
      ...operations.flatMap((step) =>
        step.kind === 'rename'
          ? [{ kind: step.kind, oldUri: session.uriOf(step.path), newUri: session.uriOf(step.to) }]
          : [],
      ),
    ],
  };
}

function textEditsOf(session: Session, path: string, steps: readonly Change[]): TextEdit[] {
  const content = session.workspace.contentOf(path);
  const inPlace = steps.filter((step) => step.kind !== 'rename');
  if (inPlace.every((step) => step.kind === 'edit'))
    return inPlace.map((step) => ({ range: rangeIn(content, step), newText: step.newText }));
  const newText = applyChanges(inPlace, () => content?.text).get(path)?.text ?? '';
  return [{ range: rangeIn(content, { start: 0, end: content?.text.length ?? 0 }), newText }];
}
