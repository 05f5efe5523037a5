import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { resetEditor } from './editor';
import { load, run } from './run';
import { screenshot, workbench } from './workbench';

/** Runs inside VS Code's extension host. Each topic is a function that declares its tests. */
export async function runTopics(topics) {
  const Mocha = load('mocha');
  const mocha = new Mocha({ timeout: 120_000, reporter: Reporter });
  mocha.suite.emit('pre-require', globalThis, 'suite', mocha);
  mocha.suite.afterEach(async function () {
    if (this.currentTest.state === 'failed') {
      const name = this.currentTest.fullTitle().replace(/\W+/g, '-');
      await screenshot(join(run.project, '.cache/failures', `${name}.png`));
    }
    await resetEditor();
  });
  try {
    // Playwright loses track of a window that it joins while a webview is loading.
    await workbench();
    for (const declare of topics) declare();
    await new Promise((resolve) => mocha.run(resolve));
  } catch (error) {
    report({ title: 'the topics load', error: describeError(error) });
  }
  report({ ended: true });
}

function Reporter(runner) {
  runner.on('pass', (test) => report({ title: test.fullTitle(), duration: test.duration }));
  runner.on('fail', (test, error) => report({ title: test.fullTitle(), error: describeError(error) }));
}

function describeError(error) {
  return String(error?.message || error);
}

function report(result) {
  appendFileSync(run.results, `${JSON.stringify(result)}\n`);
}
