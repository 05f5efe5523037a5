import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import which from 'which';
import { ownBrowser } from '../../../scripts/support/own-browser.mjs';
import { installExtension, serve, settingsFile } from '../../../scripts/support/served-editor.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
  'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
];

/** The `executablePath` and `env` of the machine's browser, or else of one that we bring. EDITOR_BROWSER=own forces that. */
export function findBrowser() {
  if (process.env.EDITOR_BROWSER === 'own') return ownBrowser();
  const onPath = NAMES.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  const executablePath = onPath ?? [...PLACES, chromium.executablePath()].find((path) => existsSync(path));
  return executablePath ? { executablePath } : ownBrowser();
}

const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--no-first-run',
  '--window-size=1280,900',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-background-networking',
  '--disable-background-timer-throttling',
  '--disable-component-update',
  '--disable-dev-shm-usage',
  '--disable-extensions',
  '--disable-gpu',
  '--force-color-profile=srgb',
  '--force-prefers-reduced-motion',
  '--password-store=basic',
  '--use-mock-keychain',
];

/**
 * Runs windows of the browser-served VS Code in a headless browser. Playwright does not launch it: the suite
 * connects by itself, and a second client would be sent every message between the window and its server.
 */
export function browserLauncher({ executablePath, env: browserEnv }) {
  // With one address and one profile, later windows find the editor's scripts compiled.
  let port;
  return {
    name: 'VS Code served to a browser',
    install: installExtension,
    settingsFile,

    async run({ data, open, untrusted, suite, debugPort, env, finished }) {
      // The editor ignores the payload below without the smoke test driver.
      const args = ['--without-connection-token', '--enable-smoke-test-driver'];
      const editor = await serve(data, {
        port,
        env,
        args: untrusted ? args : [...args, '--disable-workspace-trust'],
      });
      port = editor.host.split(':')[1];
      const flags = [`--user-data-dir=${join(data, 'browser')}`, `--remote-debugging-port=${debugPort}`];
      const browser = spawn(executablePath, [...FLAGS, ...flags, addressOf(editor.host, open, suite)], {
        env: browserEnv,
        stdio: 'ignore',
      });
      const kill = () => browser.kill();
      process.once('exit', kill);
      const closed = once(browser, 'exit').finally(() => process.off('exit', kill));
      try {
        await Promise.race([finished, closed, editor.exited]);
      } finally {
        kill();
        await Promise.allSettled([closed, editor.stop()]);
      }
    },
  };
}

function addressOf(host, open, suite) {
  const remote = (path) => `vscode-remote://${host}${pathToFileURL(path).pathname}`;
  const payload = [
    ['extensionDevelopmentPath', remote(suite.extension)],
    ['extensionTestsPath', remote(suite.main)],
    ['skipWelcome', 'true'],
  ];
  const query = new URLSearchParams({ payload: JSON.stringify(payload) });
  if (open) query.set(open.endsWith('.code-workspace') ? 'workspace' : 'folder', remote(open));
  else query.set('ew', 'true');
  return `http://${host}/?${query}`;
}
