// Keeps the session in step with the editor and the disk, and starts a check whenever that is due.
import {
  DidChangeConfigurationNotification,
  FileChangeType,
  type Connection,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Checker } from './checker';
import { CURSOR_NOTIFICATION, type CursorParams, type EditorSettings } from './protocol';
import type { Session } from './session';
import { isVirtual, pathOfUri } from './uris';
import type { Watcher } from './watcher';

/** In milliseconds: long enough to join a burst of keys or of file events into one check. */
const SETTLE = 100;

const SECTION = 'rbacPolicy';

export function followDocuments(
  connection: Connection,
  session: Session,
  checker: Checker,
  watcher: Watcher,
): void {
  const { workspace, documents } = session;

  /** Where no watcher was looking, anything may have changed. */
  function catchUp(path: string): void {
    if (isVirtual(path)) return;
    if (watcher.covers(path)) workspace.changedOnDisk(path);
    else workspace.reread();
  }

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    const path = pathOfUri(uri);
    documents.set(path, TextDocument.create(uri, languageId, version, text));
    if (!watcher.covers(path)) catchUp(path);
    workspace.open(path, text);
    checker.schedule(0);
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const path = pathOfUri(uri);
    const document = documents.get(path);
    if (!document) return;
    workspace.open(path, TextDocument.update(document, contentChanges, version).getText());
    checker.typing.edited(path, contentChanges);
    // An editor reloads a file that changed on disk, and undo can lead back to it. No save follows either.
    if (session.settingsFor(path).validate === 'onSave' && !workspace.isAsSaved(path)) {
      session.awaitingSave.add(path);
    } else {
      session.awaitingSave.delete(path);
      checker.schedule(SETTLE);
    }
  });

  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    const path = pathOfUri(uri);
    checker.typing.stop();
    session.awaitingSave.delete(path);
    catchUp(path);
    reopen(path);
    checker.schedule(0);
  });

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const path = pathOfUri(uri);
    documents.delete(path);
    if (checker.typing.lineIn(path) !== undefined) checker.typing.stop();
    session.awaitingSave.delete(path);
    workspace.close(path);
    checker.schedule(0);
  });

  connection.onNotification(CURSOR_NOTIFICATION, ({ cursor }: CursorParams) =>
    checker.typing.moved(cursor ? { path: pathOfUri(cursor.uri), line: cursor.line } : null),
  );

  connection.onDidChangeWatchedFiles(({ changes }) => {
    let matters = false;
    for (const { uri, type } of changes) {
      const path = pathOfUri(uri);
      const touched =
        type === FileChangeType.Changed ? workspace.changedOnDisk(path) : workspace.cameOrWent(path);
      reopen(path);
      matters ||= touched;
    }
    if (matters) checker.schedule(SETTLE);
  });

  /** The disk tells an open document's encoding, which a save may have changed. */
  function reopen(path: string): void {
    const document = documents.get(path);
    if (!document) return;
    workspace.open(path, document.getText());
    if (workspace.isAsSaved(path)) session.awaitingSave.delete(path);
  }
}

export function foldersOf(folders: readonly Pick<WorkspaceFolder, 'uri'>[]): string[] {
  return folders.map(({ uri }) => pathOfUri(uri)).filter((path) => !isVirtual(path));
}

/** Follows the workspace's folders and settings. Resolves when the first settings have come. */
export async function followSettings(
  connection: Connection,
  session: Session,
  checker: Checker,
): Promise<void> {
  const { configuration, didChangeConfiguration, workspaceFolders } = session.capabilities.workspace ?? {};

  async function refresh(pushed?: EditorSettings): Promise<void> {
    const scopes = ['', ...session.folders];
    const items = scopes.map((folder) => ({
      section: SECTION,
      scopeUri: folder ? session.uriOf(folder) : undefined,
    }));
    const answers: (EditorSettings | null | undefined)[] = configuration
      ? ((await connection.workspace.getConfiguration(items).catch(() => [])) as EditorSettings[])
      : [];
    session.settings = new Map(scopes.map((folder, index) => [folder, answers?.[index] ?? pushed ?? {}]));
    for (const path of session.awaitingSave)
      if (session.settingsFor(path).validate !== 'onSave') session.awaitingSave.delete(path);
    session.workspace.reconsider();
    checker.schedule(0);
  }

  connection.onDidChangeConfiguration(
    ({ settings }) => void refresh((settings as Record<string, EditorSettings> | null)?.[SECTION]),
  );
  if (didChangeConfiguration?.dynamicRegistration)
    connection.client
      .register(DidChangeConfigurationNotification.type, { section: SECTION })
      .catch(() => undefined);
  if (workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = foldersOf(removed);
      session.folders = [...session.folders.filter((folder) => !gone.includes(folder)), ...foldersOf(added)];
      session.workspace.reread();
      void refresh();
    });
  }
  await refresh();
}
