import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasDisplay } from '../../../scripts/support/display.mjs';
import { ROOT } from '../../../scripts/support/project.mjs';
import { browserLauncher, findBrowser } from './browser.mjs';
import { desktopLauncher } from './desktop.mjs';

const CACHE = join(ROOT, '.vscode-test');
const DOWNLOAD_FAILED = join(CACHE, 'download-failed');

/** Desktop VS Code where it can be had, or else the browser-served one. EDITOR_LAUNCHER forces the choice. */
export async function chooseLauncher() {
  const forced = process.env.EDITOR_LAUNCHER;
  if (forced && forced !== 'desktop' && forced !== 'browser')
    throw new Error(`EDITOR_LAUNCHER is "${forced}", but must be "desktop" or "browser"`);

  if (forced === 'desktop' || (!forced && hasDisplay() && !existsSync(DOWNLOAD_FAILED))) {
    try {
      return desktopLauncher(await downloadAndUnzipVSCode({ cachePath: CACHE }));
    } catch (error) {
      if (forced) throw error;
      mkdirSync(CACHE, { recursive: true });
      writeFileSync(DOWNLOAD_FAILED, `${error}\n`);
      console.log(`Desktop VS Code could not be downloaded. To try again, delete ${DOWNLOAD_FAILED}`);
    }
  }
  const browser = findBrowser();
  return browser && browserLauncher(browser);
}
