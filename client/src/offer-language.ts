import { Disposable, languages, window, workspace, type TextDocument } from 'vscode';
import { LOOKS_LIKE_SUDOERS_REQUEST } from '../../server/src/lsp/protocol';
import { isUnclaimed } from './plain-files';
import type { Server } from './server';
import { mayCarryRules } from './signs';
import { offer } from './ui/notify';

/** In milliseconds: the offer waits for a pause in typing. */
const PAUSE = 500;

/** Offers the sudoers language, once, for plain text that reads as sudoers and is in no policy. */
export function offerLanguage(server: Server): Disposable {
  const offered = new WeakSet<TextDocument>();
  let timer: NodeJS.Timeout | undefined;

  const isCandidate = (document: TextDocument): boolean =>
    document.languageId === 'plaintext' &&
    !document.isClosed &&
    !offered.has(document) &&
    isUnclaimed(document);

  async function consider(document: TextDocument): Promise<void> {
    if (!mayCarryRules(document) || (await server.statusOf(document.uri))) return;
    const isSudoers = await server.request<boolean>(LOOKS_LIKE_SUDOERS_REQUEST, { text: document.getText() });
    if (!isSudoers || !isCandidate(document)) return;
    offered.add(document);
    const name = workspace.asRelativePath(document.uri);
    if ((await offer(`${name} looks like sudoers.`, 'Check as Sudoers')) && !document.isClosed)
      await languages.setTextDocumentLanguage(document, 'sudoers');
  }

  function schedule(): void {
    clearTimeout(timer);
    const document = window.activeTextEditor?.document;
    if (!server.isRunning || !document || !isCandidate(document)) return;
    timer = setTimeout(() => {
      consider(document).catch((error: unknown) => server.log.warn(String(error)));
    }, PAUSE);
  }

  return Disposable.from(
    server.onDidChange(schedule),
    window.onDidChangeActiveTextEditor(schedule),
    workspace.onDidChangeTextDocument(
      ({ document }) => document === window.activeTextEditor?.document && schedule(),
    ),
    new Disposable(() => clearTimeout(timer)),
  );
}
