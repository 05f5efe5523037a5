import { window, type Uri } from 'vscode';
import { GENERATE_GROUPS_REQUEST, type DocumentParams } from '../../../server/src/lsp/protocol';
import { activePolicy, hasRoles } from '../active-policy';
import { requestEdit } from '../request-edit';
import type { Server } from '../server';

/** Adds the missing role groups, and shows the group file for the user to read before it is saved. */
export async function generateGroups(server: Server, uri?: Uri): Promise<void> {
  const policy = await activePolicy(server, uri, hasRoles);
  if (!policy) return;
  const params: DocumentParams = { uri: policy.uri.toString() };
  const [groupFile] = await requestEdit(server, GENERATE_GROUPS_REQUEST, params);
  if (!groupFile) return;
  const visible = window.visibleTextEditors.find((editor) => editor.document === groupFile);
  await window.showTextDocument(groupFile, visible?.viewColumn);
}
