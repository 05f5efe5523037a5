import { Disposable, languages, Uri, window, type TextDocument } from 'vscode';
import { POLICY_LANGUAGES } from './documents';
import type { Server } from './server';

/**
 * An include or rbac-policy.json can bring in a file of any name, which opens as plain text. This gives it
 * its language, without which it is neither highlighted nor checked as you type.
 */
export function adoptPlainFiles(server: Server): Disposable {
  // Once only, so that a user can turn it back.
  const adopted = new WeakSet<TextDocument>();

  async function adopt(): Promise<void> {
    const document = window.activeTextEditor?.document;
    if (document?.languageId !== 'plaintext' || document.isUntitled || adopted.has(document)) return;
    const status = await server.statusOf(document.uri);
    const uri = document.uri.toString();
    const kind = status?.files.find((file) => Uri.parse(file.uri).toString() === uri)?.kind;
    const language = kind === 'master.passwd' ? 'passwd' : kind;
    if (!language || !POLICY_LANGUAGES.includes(language) || document.isClosed) return;
    adopted.add(document);
    await languages.setTextDocumentLanguage(document, language);
  }

  return Disposable.from(server.onDidChange(adopt), window.onDidChangeActiveTextEditor(adopt));
}
