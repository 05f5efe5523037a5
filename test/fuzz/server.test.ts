// The real server, under the edits and file events of a restless user.
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as accessProtocol from '../../server/src/lsp/access/protocol';
import * as protocol from '../../server/src/lsp/protocol';
import { startServer } from '../support/language-client';
import { scratch, writeFiles } from '../support/scratch';
import { mutated, somePolicy, spoilt } from './inputs';
import { demand, fuzz, TIMEOUT } from './runs';

const STEPS = 40;

const METHODS = `hover completion definition references documentHighlight prepareRename rename documentSymbol
  documentLink foldingRange inlayHint codeLens codeAction`
  .split(/\s+/)
  .map((name) => `textDocument/${name}`)
  .concat(
    'workspace/symbol',
    ...Object.entries({ ...protocol, ...accessProtocol }).flatMap(([key, method]) =>
      key.endsWith('_REQUEST') ? method : [],
    ),
  );

const documentOf = (text) => TextDocument.create('', '', 0, text);

class User {
  open = new Set();

  constructor(random, root, server, pool) {
    Object.assign(this, { random, root, server, pool });
  }

  send = (method, params) => this.server.connection.sendNotification(method, params);
  exists = (name) => existsSync(join(this.root, name));
  identify = (name) => ({ textDocument: { uri: this.server.uriOf(name) } });

  /** Editors hide a byte-order mark. */
  textOf = (name) => this.server.textOf(name).replace(/^\uFEFF/, '');

  report(name, type) {
    return this.send('workspace/didChangeWatchedFiles', {
      changes: [{ uri: this.server.uriOf(name), type }],
    });
  }

  async write(name, text) {
    const existed = this.exists(name);
    // A watcher may report a new folder alone, and nothing of what is in it.
    const folder = mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFiles(this.root, { [name]: text });
    await this.report(folder ? folder.slice(this.root.length + 1) : name, existed ? 2 : 1);
  }

  async act() {
    const { chance, pick } = this.random;
    const name = pick(this.open.size > 0 && chance(0.5) ? [...this.open] : Object.keys(this.pool));
    if (this.open.has(name) && chance(0.6)) return this.type(name);
    if (this.open.has(name) && chance(0.4)) {
      await this.write(name, this.textOf(name));
      return this.send('textDocument/didSave', this.identify(name));
    }
    if (chance(0.5)) {
      if (this.open.delete(name)) return this.server.close(name);
      this.open.add(name);
      return this.server.open(
        name,
        'plaintext',
        this.exists(name) ? this.textOf(name) : this.pool[name].toWellFormed(),
      );
    }
    if (!this.exists(name) || chance(0.5)) return this.write(name, mutated(this.random, this.pool[name]));
    const doomed = name.includes('/') && chance(0.3) ? dirname(name) : name;
    rmSync(join(this.root, doomed), { recursive: true });
    return this.report(doomed, 3);
  }

  type(name) {
    const { below, pick } = this.random;
    const before = this.server.textOf(name);
    const lines = documentOf(before);
    const start = below(before.length + 1);
    const range = { start: lines.positionAt(start), end: lines.positionAt(start + pick([0, 0, 1, 9])) };
    const from = below(before.length + 1);
    return this.server.type(name, before.slice(from, from + below(9)), { range, wait: false });
  }

  /** One request of any kind. They share their parameters, since each ignores those of the others. */
  async ask() {
    const { below, chance, pick } = this.random;
    const name = pick(this.open.size > 0 && chance(0.8) ? [...this.open] : Object.keys(this.pool));
    const text = this.open.has(name) || this.exists(name) ? this.textOf(name) : '';
    const start = below(text.length + 1);
    const position = chance(0.95) ? documentOf(text).positionAt(start) : { line: below(99), character: 999 };
    const word = () => pick(text.match(/[\w/]+/g) ?? ['root']);
    const [method, uri] = [pick(METHODS), this.server.uriOf(name)];
    const params = {
      ...{ uri, textDocument: { uri }, position, query: word(), newName: `${word()}2` },
      range: {
        start: position,
        end: { line: position.line + pick([0, 0, 50]), character: position.character },
      },
      context: { diagnostics: [], includeDeclaration: true, only: pick([undefined, ['source']]) },
      ...{ user: word(), what: word(), role: word(), roles: [word(), word()], rule: word(), name: word() },
      ...{ row: `user ${word()}`, platform: 'linux', kauth: 'KAUTH_SYSTEM_REBOOT' },
      words: [word(), word()],
      action: pick(['grant', 'revoke', 'add', 'combine']),
      files: [{ uri, text: pick([undefined, null, this.pool[name]]) }],
    };
    const result = await this.server.connection.sendRequest(method, params).catch((error) => {
      const isRefusal = method.endsWith('/rename') && error.code === LSPErrorCodes.RequestFailed;
      demand(isRefusal, `${method} failed: ${error.message}`, { name, position, text });
    });
    if (method.startsWith('textDocument/')) this.checkRanges(method, result, name);
  }

  checkRanges(source, value, name) {
    if (typeof value !== 'object' || value === null) return;
    const uri = value.uri ?? value.textDocument?.uri;
    const subject = uri ? this.server.nameOf(uri) : name;
    if ('line' in value && 'character' in value) {
      const text = this.open.has(subject) || this.exists(subject) ? this.textOf(subject) : '';
      const line = text.split(/\r\n?|\n/)[value.line];
      demand(line?.length >= value.character, `${source} is out of range`, { subject, value, text });
    }
    for (const part of Object.values(value)) this.checkRanges(source, part, subject);
  }
}

/** What a server shows once it has caught up. Opening a document of no interest starts a check and outdates nothing. */
async function settled(server) {
  await server.open('untitled:idle', 'plaintext', '');
  await server.close('untitled:idle');
  return new Map([...server.diagnostics].filter(([, list]) => list.length > 0));
}

it(
  'answers every request, and ends with the findings of a fresh start',
  async () => {
    const { requests } = await fuzz(2, async (random, tally) => {
      const host = (folder) =>
        Object.entries(somePolicy(random)).map(([name, text]) => [folder + name, text]);
      const entries = ['', 'etc/', 'web/', 'web/etc/'].flatMap((folder) =>
        folder && random.chance(0.5) ? [] : host(folder),
      );
      const pool = spoilt(random, Object.fromEntries(entries));
      const root = scratch(Object.fromEntries(Object.entries(pool).filter(() => random.chance(0.7))));
      const user = new User(random, root, await startServer(root), pool);
      for (let step = 0; step < STEPS; step++) {
        await user.act();
        for (let count = 0; count < 3; count++) await user.ask();
      }
      tally('events', STEPS);
      tally('requests', 3 * STEPS);

      // The line that is being typed is not told that it is unfinished.
      await user.server.connection.sendNotification(protocol.CURSOR_NOTIFICATION, {});
      const fresh = await startServer(root);
      for (const name of user.open) await fresh.open(name, 'plaintext', user.server.textOf(name));
      const [kept, anew] = [await settled(user.server), await settled(fresh)];
      for (const server of [user.server, fresh]) await server.connection.sendNotification('exit');
      for (const name of new Set([...kept.keys(), ...anew.keys()])) {
        const [a, b] = [kept, anew].map((all) => (all.get(name) ?? []).map((item) => JSON.stringify(item)));
        const odd = {
          stale: a.find((item) => !b.includes(item)),
          missing: b.find((item) => !a.includes(item)),
        };
        demand(!odd.stale && !odd.missing, 'a fresh start differs', { name, open: [...user.open], ...odd });
        user.checkRanges('a diagnostic', kept.get(name), name);
      }
    });
    expect(requests).toBeGreaterThan(0);
  },
  TIMEOUT,
);
