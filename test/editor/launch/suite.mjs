import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/support/project.mjs';
import { emptyTally } from '../../../scripts/support/tally.mjs';
import { chooseLauncher } from './choose.mjs';
import { runInEditor } from './session.mjs';
import { WINDOWS } from './windows.mjs';

/** With no graphics card, round corners and shadows are much of what a test costs. */
const PLAIN_LOOK = {
  'breadcrumbs.enabled': false,
  'editor.stickyScroll.enabled': false,
  'explorer.autoReveal': false,
  'workbench.experimental.modernUI': false,
  'workbench.shadows': false,
};

/** Runs the topics whose path holds one of the filters, or all of them. Gives the tally. */
export async function runSuite(filters) {
  const isChosen = (path) => filters.length === 0 || filters.some((filter) => path.includes(filter));
  const windows = Object.entries(WINDOWS)
    .map(([name, window]) => ({
      ...window,
      name,
      settings: PLAIN_LOOK,
      topics: readdirSync(join(ROOT, 'test/editor', name))
        .map((file) => `test/editor/${name}/${file}`)
        .filter(isChosen),
    }))
    .filter(({ topics }) => topics.length > 0);
  if (windows.length > 0) return runWindows(windows);
  return { ...emptyTally(), failed: [`no file of the editor suite matches ${filters.join(' or ')}`] };
}

/** Runs each window's topics in whichever editor can be had. Gives the tally. */
export async function runWindows(windows) {
  try {
    const launcher = await chooseLauncher();
    if (!launcher) {
      const title = 'the editor suite (needs desktop VS Code with a display, or Chromium, Chrome or Edge)';
      return { ...emptyTally(), [process.env.CI ? 'failed' : 'skipped']: [title] };
    }
    console.log(`\nEditor suite, in ${launcher.name}`);
    return await runInEditor(launcher, windows);
  } catch (error) {
    console.error(error);
    return { ...emptyTally(), failed: ['the editor installs and starts'] };
  }
}
