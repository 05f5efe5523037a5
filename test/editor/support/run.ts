import { createRequire } from 'node:module';
import { join } from 'node:path';

/** What the launcher tells the suite: `project`, the window's scratch `folder`, `debugPort` and `results`. */
export const run = JSON.parse(process.env.EDITOR_SUITE);

/** Loads a dependency of the project that does not survive bundling. */
export const load = createRequire(join(run.project, 'package.json'));
