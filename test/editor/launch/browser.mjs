import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import which from 'which';
import { installExtension, serve, settingsFile } from '../../../scripts/support/served-editor.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
  'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
];

export function findBrowser() {
  const onPath = NAMES.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  return onPath ?? [...PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

/** Runs windows of the browser-served VS Code in a headless browser. */
export function browserLauncher(executablePath) {
  return {
    name: 'VS Code served to a browser',
    install: installExtension,
    settingsFile,

    async run({ data, open, untrusted, suite, debugPort, env, finished }) {
      // The editor ignores the payload below without the smoke test driver.
      const args = ['--without-connection-token', '--enable-smoke-test-driver'];
      const editor = await serve(data, {
        env,
        args: untrusted ? args : [...args, '--disable-workspace-trust'],
      });
      let browser;
      try {
        browser = await chromium.launchPersistentContext('', {
          executablePath,
          viewport: null,
          args: [
            '--window-size=1280,900',
            `--remote-debugging-port=${debugPort}`,
            '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
          ],
        });
        await browser.pages()[0].goto(addressOf(editor.host, open, suite), { waitUntil: 'commit' });
        await Promise.race([finished, once(browser, 'close'), editor.exited]);
      } finally {
        await browser?.close();
        await editor.stop();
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
