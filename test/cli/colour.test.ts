import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { installed } from '../support/cli';
import { scratch } from '../support/scratch';
import { describeUnless, findTool } from '../support/tools';

const lacking = process.platform === 'linux' && findTool('script') ? '' : "util-linux's script";

describeUnless(lacking, 'on a real terminal', () => {
  it.each([
    ['rbac-policy check', true],
    ['NO_COLOR= rbac-policy check', true],
    ['NO_COLOR=1 rbac-policy check', false],
    ['TERM=dumb rbac-policy check', false],
    ['rbac-policy check | cat', false],
    ['rbac-policy check --format json', false],
  ])('%s has colour: %s', (command, hasColour) => {
    const options = {
      cwd: scratch({ group: 'a:*:0x14:\n' }),
      env: { ...installed(), TERM: 'xterm' },
      encoding: 'utf8',
    };
    const { stdout } = spawnSync('script', ['-qc', command, '/dev/null'], options);
    expect(stdout).toContain('hex-gid');
    expect(stdout.includes('\u001b[')).toBe(hasColour);
  });
});
