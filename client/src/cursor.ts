import { Disposable, window } from 'vscode';
import { CURSOR_NOTIFICATION, type CursorParams } from '../../server/src/lsp/protocol';
import { canBeChecked } from './documents';
import type { Server } from './server';

/** Tells the server when the cursor changes lines, so that it knows when an unfinished line is left. */
export function reportCursor(server: Server): Disposable {
  let told: string | undefined;

  async function tell(): Promise<void> {
    const editor = window.activeTextEditor;
    const isChecked = editor && canBeChecked(editor.document.uri);
    const params: CursorParams = isChecked
      ? { cursor: { uri: editor.document.uri.toString(), line: editor.selection.active.line } }
      : {};
    const key = server.isRunning ? JSON.stringify(params) : undefined;
    if (key === told) return;
    told = key;
    if (key !== undefined) await (await server.start()).sendNotification(CURSOR_NOTIFICATION, params);
  }

  const report = (): void => void tell().catch((error: unknown) => server.log.warn(String(error)));
  return Disposable.from(
    window.onDidChangeTextEditorSelection(report),
    window.onDidChangeActiveTextEditor(report),
    server.onDidChange(report),
  );
}
