// Drives the built language server over standard input and output, as an editor does.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { ENVIRONMENT } from './measure.mjs';

const source = readFileSync(new URL('../../server/src/lsp/synchronise.ts', import.meta.url), 'utf8');

/** How long the server waits after an edit before it checks, in milliseconds. */
export const DEBOUNCE = Number(/const SETTLE = (\d+)/.exec(source)[1]);

/** Starts a server on a folder, and waits for its first check. The caller must `stop` it. */
export async function startServer(bundle, folder) {
  const child = spawn(process.execPath, [bundle, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: ENVIRONMENT,
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const diagnostics = new Map();
  let version = 1;
  let check;

  connection.onRequest(() => null);
  connection.onNotification('textDocument/publishDiagnostics', (params) =>
    diagnostics.set(params.uri, params.diagnostics),
  );
  // This follows the last of a check's diagnostics.
  connection.onNotification('rbacPolicy/checked', () => check.resolve());
  connection.onClose(() => check?.reject(new Error('the server ended')));
  connection.listen();

  function notify(method, params) {
    const checked = new Promise((resolve, reject) => (check = { resolve, reject }));
    void connection.sendNotification(method, params);
    return checked;
  }

  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(folder).href,
    capabilities: {
      workspace: { didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true } },
    },
  });
  await notify('initialized', {});

  return {
    open: (name, text) =>
      notify('textDocument/didOpen', {
        textDocument: { uri: uriOf(name), languageId: 'sudoers', version, text },
      }),

    /** Resolves when the check that the edit starts has been published. */
    edit: (name, range, text) =>
      notify('textDocument/didChange', {
        textDocument: { uri: uriOf(name), version: ++version },
        contentChanges: [{ range, text }],
      }),

    request: (method, name, position) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, position }),

    async matrix(name) {
      const { rows } = await connection.sendRequest('rbacPolicy/accessMatrix', { uri: uriOf(name) });
      if (rows.length === 0) throw new Error('the matrix is empty');
    },

    diagnosticsOf: (name) => diagnostics.get(uriOf(name)) ?? [],

    stop() {
      connection.dispose();
      child.kill();
    },
  };
}
