import { Disposable, workspace, type TextDocument } from 'vscode';
import { C_LANGUAGES, canBeChecked, POLICY_LANGUAGES } from './documents';
import type { Server } from './server';
import { mayAddRules, mayCarryRules } from './signs';

// The same names activate the extension in package.json.
const POLICY_FILES = '**/{rbac-policy.json,rbac.h,*sudoers*,*.sudo,group,passwd,master.passwd,sudoers.d/*}';

/**
 * Starts the server at the first sign of a policy. Any C, YAML or shell file activates the extension, since
 * any may hold roles or rules; a project with no policy gets a search by file name, and no process.
 */
export function startWhenNeeded(server: Server): Disposable {
  const watcher = workspace.createFileSystemWatcher(POLICY_FILES, false, true, true);
  const listeners = Disposable.from(
    watcher,
    watcher.onDidCreate((uri) => canBeChecked(uri) && start()),
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidChangeTextDocument((event) => mayAddRules(event) && start()),
    workspace.onDidSaveTextDocument(startFor),
    workspace.onDidChangeWorkspaceFolders(searchFolders),
  );

  function start(): void {
    listeners.dispose();
    server.start().catch((error: unknown) => server.log.error(String(error)));
  }

  function startFor(document: TextDocument): void {
    if (suggestsPolicy(document)) start();
  }

  async function searchFolders(): Promise<void> {
    if (!workspace.workspaceFolders?.some((folder) => canBeChecked(folder.uri))) return;
    const found = await workspace.findFiles(POLICY_FILES, '**/{node_modules,.git}/**', 1);
    if (found.length > 0) start();
  }

  if (workspace.textDocuments.some(suggestsPolicy)) start();
  else void searchFolders();
  return listeners;
}

function suggestsPolicy(document: TextDocument): boolean {
  if (!canBeChecked(document.uri)) return false;
  if (C_LANGUAGES.includes(document.languageId)) return document.getText().includes('RBAC_');
  return (
    POLICY_LANGUAGES.includes(document.languageId) ||
    document.uri.path.endsWith('/rbac-policy.json') ||
    mayCarryRules(document)
  );
}
