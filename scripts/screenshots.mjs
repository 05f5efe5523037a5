// Drives the real editor, with the packaged extension, to rewrite docs/images.
// `npm run screenshots -- access` takes only those of the access views.
import './build.mjs';
import { join } from 'node:path';
import { ROOT } from './support/project.mjs';
import { finishWith } from './support/tally.mjs';

const { runWindows } = await import('../test/editor/launch/suite.mjs');

const window = {
  name: 'screenshots',
  topics: ['test/editor/screenshots.ts', 'test/editor/access-screenshots.ts'].filter((path) =>
    path.includes(process.argv[2] ?? ''),
  ),
  copy: join(ROOT, 'examples'),
  open: 'examples',
  settings: {
    'breadcrumbs.enabled': false,

    'editor.fontSize': 14,
    'editor.lightbulb.enabled': 'off',
    'editor.hover.above': false,
    'editor.occurrencesHighlight': 'off',
    'workbench.colorTheme': 'Dark Modern',
  },
};
finishWith(await runWindows([window]));
