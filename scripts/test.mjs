// Builds, then runs the engine's tests and the editor suite. Arguments go to vitest, which then runs alone.
import './build.mjs';
import { finishWith, sumOf } from './support/tally.mjs';
import { runVitest } from './support/vitest.mjs';

const filters = process.argv.slice(2);

if (filters.length > 0) {
  finishWith((await runVitest(filters)).tally);
} else {
  // The editor suite does one thing at a time and often waits, so vitest takes the time that it leaves.
  console.log("The engine's tests run beside the editor suite, and report after it.");
  const running = runVitest([], { background: true });
  const { runSuite } = await import('../test/editor/launch/suite.mjs');
  const editor = await runSuite([]);
  console.log("\nThe engine's tests");
  const engine = await running;
  console.log(engine.output);
  finishWith(sumOf([engine.tally, editor]));
}
