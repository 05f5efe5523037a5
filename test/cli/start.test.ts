import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BUNDLE, run } from '../support/cli';
import { scratch } from '../support/scratch';

const POLICY = { group: 'wheel:*:0:root\nstaff:*:0x14:\n', sudoers: 'root ALL = (ALL) ALL\n' };

/** Tells on standard error what a run compiled and loaded. */
const SPY = `
const vm = require('node:vm');
const scripts = [];
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    scripts.push([options.filename.split('#').pop(), this.cachedDataRejected === false]);
  }
};
process.on('exit', () => {
  const heavy = process.moduleLoadList.filter((name) => /^NativeModule (stream|child_process)$/.test(name));
  require('node:fs').writeSync(2, JSON.stringify({ scripts, heavy }));
});`;

function spyOn(bundleText) {
  const cwd = scratch({ ...POLICY, 'spy.cjs': SPY, 'tool.cjs': bundleText });
  const before = readdirSync(cwd);
  const args = ['--require', './spy.cjs', 'tool.cjs', 'check'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: {} });
  expect(readdirSync(cwd)).toEqual(before);
  expect(stdout).toContain('[hex-gid]');
  return JSON.parse(stderr);
}

it('a check runs from the bytecode in the file, and loads no library that it does not use', () => {
  expect(spyOn(readFileSync(BUNDLE, 'utf8'))).toEqual({ scripts: [['main', true]], heavy: [] });
});

it('bytecode from another release of Node is left alone', () => {
  const foreign = readFileSync(BUNDLE, 'utf8').replace(`"${process.version} `, '"v19.0.0 ');
  expect(spyOn(foreign).scripts).toEqual([['main', false]]);
});

const manyErrors = () => scratch({ group: 'staff:*:0x14:\n'.repeat(5_000) });

it('output far larger than a pipe arrives whole', () => {
  const { stdout } = run(manyErrors(), ['check', '--format', 'json']);
  expect(JSON.parse(stdout).findings).toHaveLength(5_000);
});

it.skipIf(process.platform === 'win32')('a reader that stops listening is no failure', () => {
  const script = '{ "$0" "$1" check; echo "status $?" >&2; } | head -c 5';
  const options = { cwd: manyErrors(), encoding: 'utf8' };
  expect(spawnSync('sh', ['-c', script, process.execPath, BUNDLE], options)).toMatchObject({
    stdout: 'group',
    stderr: 'status 1\n',
  });
});
