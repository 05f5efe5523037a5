import { Disposable, languages, Uri, window, workspace, type TextDocument } from 'vscode';
import { POLICY_LANGUAGES } from './documents';
import type { Server } from './server';

/**
 * Gives its language to a policy file that no other language claims: a template, or a file that an include or
 * rbac-policy.json brings in. A pattern in package.json would take `sudoers.j2` from the Jinja extension, and
 * could not tell `nova_sudoers` from a script named `check_sudoers`.
 */
export function adoptPlainFiles(server: Server): Disposable {
  // Once only, so that a user can turn it back.
  const adopted = new WeakSet<TextDocument>();

  async function adopt(document: TextDocument): Promise<void> {
    if (!isUnclaimed(document) || document.isUntitled || adopted.has(document)) return;
    const status = await server.statusOf(document.uri);
    const uri = document.uri.toString();
    const file = status?.files.find((file) => Uri.parse(file.uri).toString() === uri);
    if (!file || file.form === 'embedded' || document.isClosed) return;
    const language = file.kind === 'master.passwd' ? 'passwd' : file.kind;
    if (!POLICY_LANGUAGES.includes(language)) return;
    adopted.add(document);
    await languages.setTextDocumentLanguage(document, language);
  }

  const adoptVisible = (): unknown =>
    Promise.all(window.visibleTextEditors.map(({ document }) => adopt(document)));
  return Disposable.from(
    server.onDidChange(adoptVisible),
    window.onDidChangeVisibleTextEditors(adoptVisible),
  );
}

/** Whether a document has its language for want of a better one. VS Code itself reads any ERB as Ruby. */
export function isUnclaimed(document: TextDocument): boolean {
  const { languageId, uri } = document;
  if (languageId !== 'plaintext' && !(languageId === 'ruby' && uri.path.endsWith('.erb'))) return false;
  const chosen = workspace.getConfiguration('files').get<Record<string, string>>('associations') ?? {};
  return !Object.keys(chosen).some(
    (glob) => languages.match({ pattern: glob.includes('/') ? glob : `**/${glob}` }, document) > 0,
  );
}
