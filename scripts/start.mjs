// Builds, then opens the examples with the extension loaded: in desktop VS Code, or else in a browser.
import './build.mjs';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { hasDisplay } from './support/display.mjs';
import { packExtension } from './support/pack.mjs';
import { ROOT } from './support/project.mjs';
import { installExtension, QUIET_SETTINGS, serve, settingsFile } from './support/served-editor.mjs';

// A fresh clone has these only once the build has installed them.
const { default: spawn } = await import('cross-spawn');
const { default: open } = await import('open');
const { default: which } = await import('which');

const { values } = parseArgs({ options: { browser: { type: 'boolean' }, port: { type: 'string' } } });
const examples = join(ROOT, 'examples');
const firstFile = join(examples, 'linux/etc/sudoers');
// The examples are this project's own. In Restricted Mode git would not run, and so neither would Access Changes.
const TRUSTING = '--disable-workspace-trust';
const SETTINGS = {
  ...QUIET_SETTINGS,
  // In a browser, VS Code would save each experiment at once.
  'files.autoSave': 'off',
  'git.openRepositoryInParentFolders': 'always',
};
const code = !values.browser && hasDisplay() && which.sync('code', { nothrow: true });

if (code) {
  const args = ['--new-window', `--extensionDevelopmentPath=${ROOT}`, TRUSTING, examples, firstFile];
  process.exitCode = spawn.sync(code, args, { stdio: 'inherit' }).status ?? 1;
} else {
  await openInBrowser();
}

async function openInBrowser() {
  const data = join(ROOT, '.cache/start');
  const settings = settingsFile(data);
  mkdirSync(dirname(settings), { recursive: true });
  if (!existsSync(settings)) writeFileSync(settings, JSON.stringify(SETTINGS, null, 2));
  installExtension(data, packExtension(data));

  // The editor can do all that its user can, so it wants a token, which a file keeps out of process lists.
  const token = randomUUID();
  const tokenFile = join(data, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const editor = await serve(data, {
    port: values.port,
    args: ['--connection-token-file', tokenFile, TRUSTING],
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => editor.stop());

  const folder = decodeURIComponent(pathToFileURL(examples).pathname);
  const file = `vscode-remote://${editor.host}${pathToFileURL(firstFile).pathname}`;
  const payload = JSON.stringify([['openFile', file]]);
  const address = `http://${editor.host}/?${new URLSearchParams({ tkn: token, folder, payload })}`;
  console.log(`\nVS Code is serving the examples at\n\n  ${address}\n\nPress Ctrl+C to stop it.`);
  if (hasDisplay()) await open(address);
  await editor.exited;
}
