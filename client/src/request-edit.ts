import { Uri, window, workspace, type TextDocument } from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient';
import type { Server } from './server';
import { tell } from './ui/notify';

/** How often to ask, if a file changes each time while the server works. */
const TRIES = 3;

/**
 * Sends a request that answers with an edit, or with the reason why there is none. Applies the one or shows
 * the other, and gives the documents that changed. An edit is never applied to another text than it was made for.
 */
export async function requestEdit(server: Server, method: string, params: object): Promise<TextDocument[]> {
  const convert = (await server.start()).protocol2CodeConverter;
  let stale: TextDocument | undefined;
  for (let tries = 0; tries < TRIES; tries++) {
    const answer = await server.request<WorkspaceEdit | string>(method, params);
    if (typeof answer === 'string') return tell(answer) ?? [];
    const edit = await convert.asWorkspaceEdit(answer);
    // Nothing may be awaited between this test and `applyEdit`, which notes the versions for itself.
    stale = staleDocumentOf(answer);
    if (stale) continue;
    if (!(await workspace.applyEdit(edit)))
      return tell('The edit could not be applied. Is the file or its folder read-only?', 'error') ?? [];
    return Promise.all(edit.entries().map(([uri]) => workspace.openTextDocument(uri)));
  }
  const name = stale ? workspace.asRelativePath(stale.uri) : 'A file';
  return tell(`${name} changed meanwhile, so nothing was edited. Save it, and try again.`, 'error') ?? [];
}

/** The client's converter drops the versions. An edit with none was made for the text on disk. */
function staleDocumentOf({ documentChanges = [] }: WorkspaceEdit): TextDocument | undefined {
  const open = new Map(workspace.textDocuments.map((document) => [document.uri.toString(), document]));
  for (const change of documentChanges) {
    if (!('textDocument' in change)) continue;
    const { uri, version } = change.textDocument;
    const document = open.get(Uri.parse(uri).toString());
    if (document && (version === null ? document.isDirty : document.version !== version)) return document;
  }
  return undefined;
}

/** Brings edited documents to the front, unsaved, for the user to read. */
export async function showEdited(documents: readonly TextDocument[], title: string): Promise<void> {
  for (const document of documents.toReversed()) {
    const visible = window.visibleTextEditors.find((editor) => editor.document === document);
    await window.showTextDocument(document, { viewColumn: visible?.viewColumn, preview: false });
  }
  if (documents.length > 0) tell(`${title}: save to keep the change.`);
}
