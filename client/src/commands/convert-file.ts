import { commands, EndOfLine, Uri, window, workspace } from 'vscode';
import { toPlainUtf8 } from '../plain-utf8';
import type { Server } from '../server';
import { tell } from '../ui/notify';
import { messageOf } from '../ui/text';

/**
 * Saves a file as UTF-8 with no byte-order mark and LF endings. No text edit can do that: the editor keeps
 * the encoding apart from the text, and would write it back. So the bytes are rewritten, and read again.
 */
export async function convertFile(server: Server, target?: Uri | string): Promise<void> {
  const uri =
    typeof target === 'string' ? Uri.parse(target) : (target ?? window.activeTextEditor?.document.uri);
  if (!uri) return;
  const document = workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());

  if (document?.isUntitled) {
    await (await window.showTextDocument(document)).edit((edit) => edit.setEndOfLine(EndOfLine.LF));
    return;
  }
  // If saving fails, the editor says why, and the unsaved text must not be lost to the reload below.
  if (document?.isDirty && !(await document.save())) return;

  try {
    await workspace.fs.writeFile(uri, toPlainUtf8(await workspace.fs.readFile(uri)));
  } catch (error) {
    return tell(`${workspace.asRelativePath(uri)} was not converted: ${messageOf(error)}`, 'error');
  }
  if (document) {
    await window.showTextDocument(document);
    await commands.executeCommand('workbench.action.files.revert');
  }
  // The text may be the same as before, and a folder may be excluded from watching.
  await server.changedOnDisk(uri);
}
