import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { getPriority, setPriority, tmpdir } from 'node:os';
import { join } from 'node:path';
import { readJson, ROOT } from './project.mjs';
import { tallyOfVitest } from './tally.mjs';

/** Enough to let the editor go first, and too little to starve a test into its timeout. */
const NICENESS = 4;

/**
 * Runs vitest, and gives its `tally`. In the `background` it gives way to other work, and what it prints is kept
 * as `output`.
 */
export async function runVitest(args, { background = false } = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'rbac-policy-vitest-'));
  const [report, log] = [join(scratch, 'report.json'), join(scratch, 'log')];
  const output = background ? openSync(log, 'w') : 'inherit';
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const vitest = spawn(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...reporters, ...args], {
    cwd: ROOT,
    stdio: ['ignore', output, output],
  });
  process.once('exit', () => {
    vitest.kill();
    rmSync(scratch, { recursive: true, force: true });
  });
  if (background) setPriority(vitest.pid, Math.max(getPriority(), NICENESS));

  const [status] = await once(vitest, 'exit');
  return {
    tally: tallyOfVitest(existsSync(report) ? readJson(report) : undefined, status),
    output: background ? readFileSync(log, 'utf8') : '',
  };
}
