// VS Code served to a browser. The npm package code-server holds a whole one, so it needs no download site.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT } from './project.mjs';

const CODE_SERVER = '4.139.1';
const NODE = '24.21.0';

const HOME = join(ROOT, '.cache', `code-server-${CODE_SERVER}`);
const VSCODE = join(HOME, 'node_modules/code-server/lib/vscode');
const NODE_BINARY = join(HOME, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
const SERVER_MAIN = join(VSCODE, 'out/server-main.js');

// With no gallery, the editor asks no marketplace for anything.
const environment = (extra) => ({ ...process.env, EXTENSIONS_GALLERY: '{}', ...extra });

/** Settings that keep adverts, chat and the search for ports out of a fresh profile. */
export const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'git.openRepositoryInParentFolders': 'never',
  'remote.autoForwardPorts': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export function settingsFile(data) {
  return join(data, 'data/User/settings.json');
}

/** Installs a VSIX as a user would, into the editor whose state is in the folder `data`. */
export function installExtension(data, vsix) {
  installEditor();
  const args = [SERVER_MAIN, '--server-data-dir', data, '--install-extension', vsix, '--force'];
  execFileSync(NODE_BINARY, args, { env: environment(), stdio: 'pipe' });
}

/** Serves the editor on this machine only. Gives its `host` with the port, `exited`, and `stop()`. */
export async function serve(data, { port = 0, args = [], env } = {}) {
  const options = ['--host', '127.0.0.1', '--port', String(port), '--server-data-dir', data];
  const quiet = ['--accept-server-license-terms', '--telemetry-level', 'off'];
  const server = spawn(NODE_BINARY, [SERVER_MAIN, ...options, ...quiet, ...args], {
    env: environment(env),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = () => server.kill();
  process.once('exit', kill);
  const exited = once(server, 'exit').finally(() => process.off('exit', kill));

  const host = await new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-4000);
      const listening = /agent listening on (\d+)\s/.exec(output);
      if (listening) resolve(`127.0.0.1:${listening[1]}`);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`VS Code did not start:\n${output}`)), reject);
  });
  return {
    host,
    exited,
    async stop() {
      kill();
      await exited;
    },
  };
}

export function installEditor() {
  const complete = join(HOME, 'complete');
  if (existsSync(complete)) return;
  console.error(`Installing VS Code for the browser into ${HOME} (about 700 MB, once)...`);
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  const dependencies = { 'code-server': CODE_SERVER, node: NODE };
  writeFileSync(
    join(HOME, 'package.json'),
    JSON.stringify({ private: true, dependencies, allowScripts: { node: true } }),
  );
  // The install scripts compile native modules that the editor can do without. Only Node's own is needed.
  for (const folder of [HOME, VSCODE, join(VSCODE, 'extensions')])
    npm(['install', '--omit=dev', '--ignore-scripts'], folder);
  npm(['rebuild', 'node', '--ignore-scripts=false'], HOME);
  writeFileSync(complete, '');
}
