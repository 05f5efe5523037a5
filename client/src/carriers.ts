import { Disposable, languages, window, workspace, type TextDocument } from 'vscode';
import {
  CodeActionRequest,
  DefinitionRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DidSaveTextDocumentNotification,
  HoverRequest,
  ReferencesRequest,
  type DocumentSelector,
  type FeatureState,
  type LanguageClient,
  type ServerCapabilities,
  type StaticFeature,
} from 'vscode-languageclient/node';
import type { Server } from './server';
import { mayAddRules, mayCarryRules } from './signs';

/**
 * Serves documents that hold rules but whose language belongs to others: YAML, shell, a Jinja template.
 *
 * They are not in the client's selector, which would send every such document and register every provider.
 * Instead each is taken on at the first sign of a rule, and gets only providers whose answers VS Code adds to
 * other extensions'. Folding, the outline, completion, highlights, links and rename stay as they were.
 */
export class Carriers implements StaticFeature {
  /** The documents that the server has been sent, each with its providers. */
  private readonly served = new Map<TextDocument, Disposable>();
  private listeners: Disposable | undefined;

  constructor(
    private readonly client: LanguageClient,
    private readonly server: Server,
  ) {}

  fillClientCapabilities(): void {}

  getState(): FeatureState {
    return { kind: 'static' };
  }

  /** The client calls this each time that the server has started, and `clear` when it has stopped. */
  initialize(_: ServerCapabilities, selector: DocumentSelector | undefined): void {
    const { client, served } = this;
    const convert = client.code2ProtocolConverter;
    const own = client.protocol2CodeConverter.asDocumentSelector(selector ?? []);
    const isNew = (document: TextDocument): boolean =>
      !served.has(document) && !document.isClosed && languages.match(own, document) === 0;

    const serveIfSuggestive = (document: TextDocument): void => {
      if (isNew(document) && mayCarryRules(document)) this.serve(document);
    };
    // A file may show no sign, and still be included by another or copied into place by a task.
    const serveClaimed = async (): Promise<void> => {
      for (const { document } of window.visibleTextEditors)
        if (isNew(document) && (await this.server.statusOf(document.uri)) && isNew(document))
          this.serve(document);
    };

    this.listeners = Disposable.from(
      this.server.onDidChange(serveClaimed),
      window.onDidChangeVisibleTextEditors(serveClaimed),
      workspace.onDidOpenTextDocument(serveIfSuggestive),
      workspace.onDidChangeTextDocument((event) => {
        const { document, contentChanges } = event;
        if (isNew(document) && mayAddRules(event)) return this.serve(document);
        if (!served.has(document) || contentChanges.length === 0) return;
        const params = convert.asChangeTextDocumentParams(event, document.uri, document.version);
        this.send(DidChangeTextDocumentNotification.method, params);
      }),
      workspace.onDidSaveTextDocument((document) => {
        if (served.has(document))
          this.send(DidSaveTextDocumentNotification.method, convert.asSaveTextDocumentParams(document));
      }),
      // Changing a document's language closes it too.
      workspace.onDidCloseTextDocument((document) => {
        served.get(document)?.dispose();
        if (served.delete(document))
          this.send(DidCloseTextDocumentNotification.method, convert.asCloseTextDocumentParams(document));
      }),
    );
    workspace.textDocuments.forEach(serveIfSuggestive);
  }

  clear(): void {
    this.listeners?.dispose();
    for (const providers of this.served.values()) providers.dispose();
    this.served.clear();
  }

  private serve(document: TextDocument): void {
    const { client } = this;
    const params = client.code2ProtocolConverter.asOpenTextDocumentParams(document);
    this.send(DidOpenTextDocumentNotification.method, params);

    const id = document.uri.toString();
    // VS Code compares a pattern with the path before it reads it as a glob, so any name is safe here.
    const documentSelector = [{ scheme: document.uri.scheme, pattern: document.uri.fsPath }];
    const actions = client.initializeResult?.capabilities.codeActionProvider;
    const registerOptions = { ...(typeof actions === 'object' && actions), documentSelector };
    const features = [
      client.getFeature(HoverRequest.method),
      client.getFeature(CodeActionRequest.method),
      client.getFeature(DefinitionRequest.method),
      client.getFeature(ReferencesRequest.method),
    ];
    for (const feature of features) feature.register({ id, registerOptions });
    this.served.set(document, new Disposable(() => features.forEach((feature) => feature.unregister(id))));
  }

  private send(method: string, params: object): void {
    this.client
      .sendNotification(method, params)
      .catch((error: unknown) => this.server.log.warn(String(error)));
  }
}
