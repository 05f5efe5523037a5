// What every script needs before it may import a dependency. This file imports none.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const manifest = readJson(join(ROOT, 'package.json'));

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** Installs the dependencies if any is absent, or is not the version of the lockfile. */
export function installDependencies() {
  const { packages } = readJson(join(ROOT, 'package-lock.json'));
  const isInstalled = (name) => {
    const path = join(ROOT, 'node_modules', name, 'package.json');
    return existsSync(path) && readJson(path).version === packages[`node_modules/${name}`]?.version;
  };
  if (Object.keys(manifest.devDependencies).every(isInstalled)) return;
  console.error('Installing dependencies...');
  npm(['ci', '--include=dev', '--ignore-scripts'], ROOT);
}

/** Runs npm in a folder, with its output on stderr. No argument may hold a blank: Windows needs a shell. */
export function npm(args, cwd) {
  // Under `npm install --global GIT_URL`, the environment would send this install to the global folder too.
  const quietAndLocal = ['--no-audit', '--no-fund', '--loglevel=error', '--global=false', '--prefix=.'];
  const options = { cwd, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' };
  const { status, error } = spawnSync('npm', [...args, ...quietAndLocal], options);
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed in ${cwd}`, { cause: error });
}
