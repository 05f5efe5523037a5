import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/support/project.mjs';
import { chooseLauncher } from './choose.mjs';
import { runInEditor } from './session.mjs';
import { WINDOWS } from './windows.mjs';

/** Runs the topics whose path holds one of the filters, or all of them. Says whether none failed. */
export async function runSuite(filters) {
  const isChosen = (path) => filters.length === 0 || filters.some((filter) => path.includes(filter));
  const windows = Object.entries(WINDOWS)
    .map(([name, window]) => ({
      ...window,
      name,
      topics: readdirSync(join(ROOT, 'test/editor', name))
        .map((file) => `test/editor/${name}/${file}`)
        .filter(isChosen),
    }))
    .filter(({ topics }) => topics.length > 0);
  if (windows.length === 0) {
    console.error(`No file of the editor suite matches ${filters.join(' or ')}`);
    return false;
  }
  return runWindows(windows);
}

/** Runs each window's topics in whichever editor can be had. Says whether none failed. */
export async function runWindows(windows) {
  const launcher = await chooseLauncher();
  if (!launcher) {
    const lacking = 'desktop VS Code with a display, or Chromium, Chrome or Edge';
    console.log(process.env.CI ? `CI lacks ${lacking}` : `Skipped the editor suite (needs ${lacking})`);
    console.log(`0 passed, ${process.env.CI ? 1 : 0} failed`);
    return !process.env.CI;
  }

  console.log(`\nEditor suite, in ${launcher.name}`);
  const { passed, failed } = await runInEditor(launcher, windows);
  console.log(`\n${passed} passed, ${failed} failed`);
  return failed === 0;
}
