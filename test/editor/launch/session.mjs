import { build } from 'esbuild';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packExtension } from '../../../scripts/support/pack.mjs';
import { manifest, ROOT } from '../../../scripts/support/project.mjs';
import { QUIET_SETTINGS } from '../../../scripts/support/served-editor.mjs';
import { emptyTally } from '../../../scripts/support/tally.mjs';
import { followResults } from './results.mjs';

const SETTINGS = {
  ...QUIET_SETTINGS,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.reduceMotion': 'on',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** Packs and installs the extension, then runs each window's topics in a fresh editor. Gives the tally. */
export async function runInEditor(launcher, windows) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rbac-')));
  const tally = emptyTally();
  // Exiting, unlike dying of a signal, stops the editor and removes its files.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

  const data = join(scratch, 'data');
  launcher.install(data, packExtension(scratch));
  for (const window of windows) {
    console.log(`\n${window.name}`);
    write(launcher.settingsFile(data), JSON.stringify({ ...SETTINGS, ...window.settings }));
    await runWindow(launcher, window, data, join(scratch, window.name), tally);
  }
  return tally;
}

async function runWindow(launcher, window, data, folder, tally) {
  const suite = await bundleSuite(window, `${folder}-suite`);
  mkdirSync(folder);
  if (window.copy) cpSync(window.copy, join(folder, window.open), { recursive: true });
  for (const [name, text] of Object.entries(window.files ?? {})) write(join(folder, name), text);

  const debugPort = await freePort();
  const results = followResults(join(suite.extension, 'results.jsonl'), tally);
  const run = { project: ROOT, folder, debugPort, results: results.file };
  try {
    await launcher.run({
      data,
      open: window.open && join(folder, window.open),
      untrusted: window.untrusted,
      suite,
      debugPort,
      env: { EDITOR_SUITE: JSON.stringify(run) },
      finished: results.finished,
    });
  } finally {
    results.close();
  }
}

/** VS Code runs tests only for an extension under development, so the suite poses as one. */
async function bundleSuite({ topics, contributes }, extension) {
  const loaders = topics.map((path) => `() => require(${JSON.stringify(`./${path}`)})`);
  const contents = `exports.run = () => require('./test/editor/support/main').runTopics([${loaders}]);`;
  const main = join(extension, 'suite.js');
  await build({
    stdin: { contents, resolveDir: ROOT },
    outfile: main,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    logLevel: 'warning',
  });
  const { version, publisher, engines, capabilities, extensionKind } = manifest;
  const suiteManifest = {
    name: 'suite',
    main: 'suite.js',
    version,
    publisher,
    engines,
    capabilities,
    extensionKind,
    contributes,
  };
  write(join(extension, 'package.json'), JSON.stringify(suiteManifest));
  return { extension, main };
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
