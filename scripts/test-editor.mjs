// Builds and packs the extension, installs it in a real VS Code, and runs the editor suite there.
// Arguments choose the files whose path holds one of them: `npm run test:editor -- hover`.
import './build.mjs';
import { finishWith } from './support/tally.mjs';

const { runSuite } = await import('../test/editor/launch/suite.mjs');
finishWith(await runSuite(process.argv.slice(2)));
