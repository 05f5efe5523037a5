import {
  DidChangeWatchedFilesNotification,
  type Connection,
  type Disposable,
  type FileSystemWatcher,
} from 'vscode-languageserver';
import { pathsOf, type Policy } from '../policy/policy';
import { parentOf } from '../util/paths';

import type { Session } from './session';

/** Asks the client to report changes on disk. */
export class Watcher {
  private readonly supported: boolean;
  private readonly outside = new Map<string, Promise<Disposable | undefined>>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {
    this.supported = session.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  /** Whether changes around a file have been reported all along. */
  covers(path: string): boolean {
    return this.supported && (this.session.isInFolders(path) || this.outside.has(parentOf(path)));
  }

  /** An include can name any file, and a deleted folder gives one event that no file pattern would match. */
  watchFolders(): void {
    if (this.supported) void this.register({ globPattern: '**/*' });
  }

  /** A plain pattern is silent outside the workspace, so each folder there gets a watcher of its own. */
  watchOutside(policies: Iterable<Policy>): void {
    if (
      !this.supported ||
      !this.session.capabilities.workspace?.didChangeWatchedFiles?.relativePatternSupport
    )
      return;
    const wanted = new Set<string>();
    for (const policy of policies) {
      if (policy.loose) continue;
      for (const folder of foldersOf(policy)) if (!this.session.isInFolders(folder)) wanted.add(folder);
    }
    for (const [folder, registration] of this.outside) {
      if (wanted.has(folder)) continue;
      this.outside.delete(folder);
      void registration.then((disposable) => disposable?.dispose());
    }
    for (const folder of wanted) {
      if (this.outside.has(folder)) continue;
      this.outside.set(
        folder,
        this.register({ globPattern: { baseUri: this.session.uriOf(folder), pattern: '*' } }),
      );
    }
  }

  private register(watcher: FileSystemWatcher): Promise<Disposable | undefined> {
    return this.connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [watcher] })
      .catch(
        (error: unknown) =>
          void this.connection.console.warn(`Changes on disk will go unseen: ${String(error)}`),
      );
  }
}

function foldersOf(policy: Policy): string[] {
  const included = [...policy.includes].flatMap(([include, { path }]) => (include.directory && path) || []);
  return [policy.root, ...pathsOf(policy).map(parentOf), ...included];
}
