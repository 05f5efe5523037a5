// Builds and packs the extension, installs it in a real VS Code, and runs the editor suite there.
// Arguments choose the files whose path holds one of them: `npm run test:editor -- hover`.
import './build.mjs';

const { runSuite } = await import('../test/editor/launch/suite.mjs');
process.exitCode = (await runSuite(process.argv.slice(2))) ? 0 : 1;
