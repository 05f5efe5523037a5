import { window, workspace, type TextDocument } from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient';
import type { Server } from './server';
import { tell } from './ui/notify';

/**
 * Sends a request that answers with an edit, or with the reason why there is none. Applies the one or shows
 * the other, and gives the documents that changed.
 */
export async function requestEdit(server: Server, method: string, params: object): Promise<TextDocument[]> {
  const answer = await server.request<WorkspaceEdit | string>(method, params);
  if (typeof answer === 'string') {
    tell(answer);
    return [];
  }
  const edit = await (await server.start()).protocol2CodeConverter.asWorkspaceEdit(answer);
  if (!(await workspace.applyEdit(edit))) {
    tell('The edit could not be applied. Is the file or its folder read-only?', 'error');
    return [];
  }

  return Promise.all(edit.entries().map(([uri]) => workspace.openTextDocument(uri)));
}

/** Brings edited documents to the front, unsaved, for the user to read. */
export async function showEdited(documents: readonly TextDocument[], title: string): Promise<void> {
  for (const document of documents.toReversed()) {
    const visible = window.visibleTextEditors.find((editor) => editor.document === document);
    await window.showTextDocument(document, { viewColumn: visible?.viewColumn, preview: false });
  }
  if (documents.length > 0) tell(`${title}: save to keep the change.`);
}
