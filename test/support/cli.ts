import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch } from './scratch';

/** The built command line. `npm test` builds it first. */
export const BUNDLE = fileURLToPath(new URL('../../dist/rbac-policy.js', import.meta.url));

/** Runs the command line in a folder, as a user would. */
export function run(cwd, args, options = {}) {
  const env = { ...process.env, FORCE_COLOR: undefined, ...options.env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BUNDLE, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
    env,
  });
  return { status, stdout, stderr };
}

/** An environment in which `rbac-policy` is installed, and the home folder is empty. */
export function installed() {
  const home = scratch();
  symlinkSync(BUNDLE, join(home, 'rbac-policy'));
  return { PATH: `${home}:${dirname(process.execPath)}:${process.env.PATH}`, HOME: home, LC_ALL: 'C.UTF-8' };
}
