import { EventEmitter, window, type ExtensionContext, type LogOutputChannel, type Uri } from 'vscode';
import type { FileChangeType, LanguageClient } from 'vscode-languageclient/node';
import {
  CHECKED_NOTIFICATION,
  STATUS_REQUEST,
  type CheckedParams,
  type PolicyStatus,
} from '../../server/src/lsp/protocol';
import { canBeChecked } from './documents';

/** The language server. Nothing of it is loaded or run until `start` or a request asks for it. */
export class Server {
  private readonly changed = new EventEmitter<void>();
  /** Fires when earlier answers may be out of date: policies were checked anew, or the server came or went. */
  readonly onDidChange = this.changed.event;

  private channel: LogOutputChannel | undefined;
  private starting: Promise<LanguageClient> | undefined;
  private client: LanguageClient | undefined;
  private stopped = false;
  private policies = 0;

  constructor(private readonly context: ExtensionContext) {
    context.subscriptions.push(this.changed);
  }

  get log(): LogOutputChannel {
    if (!this.channel) {
      this.channel = window.createOutputChannel('RBAC Policy', { log: true });
      this.context.subscriptions.push(this.channel);
    }
    return this.channel;
  }

  get isRunning(): boolean {
    return this.client?.isRunning() ?? false;
  }

  /** Whether the last check found any policy. */
  get hasPolicies(): boolean {
    return this.isRunning && this.policies > 0;
  }

  /** True if the server has run or tried to, and no longer does. */
  get isDown(): boolean {
    return this.stopped;
  }

  start(): Promise<LanguageClient> {
    return (this.starting ??= this.launch());
  }

  async stop(): Promise<void> {
    const client = await this.starting?.catch(() => undefined);
    this.starting = undefined;
    await client?.dispose().catch((error: unknown) => this.log.warn(String(error)));
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  async request<Answer>(method: string, params: object): Promise<Answer> {
    return (await this.start()).sendRequest<Answer>(method, params);
  }

  async changedOnDisk(uri: Uri): Promise<void> {
    if (!this.client?.isRunning() || !canBeChecked(uri)) return;
    const changes = [{ uri: uri.toString(), type: 2 satisfies typeof FileChangeType.Changed }];
    await this.client.sendNotification('workspace/didChangeWatchedFiles', { changes });
  }

  /** The policy that a file belongs to, if the server is running. It never starts the server. */
  async statusOf(uri: Uri): Promise<PolicyStatus | undefined> {
    if (!this.client?.isRunning() || !canBeChecked(uri)) return undefined;
    try {
      const params = { uri: uri.toString() };
      return (await this.client.sendRequest<PolicyStatus | null>(STATUS_REQUEST, params)) ?? undefined;
    } catch (error) {
      this.log.warn(String(error));
      return undefined;
    }
  }

  private async launch(): Promise<LanguageClient> {
    const { createClient, State } = await import('./language-client');
    const client = (this.client = createClient(this.context, this));
    client.onNotification(CHECKED_NOTIFICATION, ({ policies }: CheckedParams) => {
      this.policies = policies;
      this.changed.fire();
    });
    client.onDidChangeState(({ newState }) => {
      this.stopped = newState === State.Stopped || newState === State.StartFailed;
      this.changed.fire();
    });
    await client.start();
    return client;
  }
}
