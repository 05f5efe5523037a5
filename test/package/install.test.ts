import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { packTarball } from '../../scripts/support/pack.mjs';
import { ROOT } from '../../scripts/support/project.mjs';
import { scratch } from '../support/scratch';
import { describeWith } from '../support/tools';
import { expectWorking, succeed } from './installed';

const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline'];

it('the tarball installs globally with no dependency, and works', async () => {
  const prefix = scratch();
  succeed('npm', ['install', '--global', '--prefix', prefix, ...QUIETLY, packTarball(scratch())], prefix);
  const isWindows = process.platform === 'win32';
  const installed = readdirSync(join(prefix, isWindows ? '' : 'lib', 'node_modules/rbac-policy'));
  expect(installed).toEqual(expect.arrayContaining(['LICENSE', 'README.md', 'docs', 'schemas']));
  expect(installed).not.toContain('node_modules');
  await expectWorking(join(prefix, isWindows ? '' : 'bin', 'rbac-policy'));
});

describeWith(['git'], 'a git URL', () => {
  it('builds as it installs, and works', { timeout: 600_000 }, async () => {
    const project = scratch({ 'package.json': '{}' });
    succeed('npm', ['install', ...QUIETLY, `git+${pathToFileURL(repositoryOfWorkTree())}`], project);
    await expectWorking(join(project, 'node_modules/.bin/rbac-policy'));
  });
});

/** A repository with the files as they are now, committed or not. */
function repositoryOfWorkTree() {
  const repository = scratch();
  succeed('git', ['init', '--quiet'], repository);
  const git = (...args) =>
    succeed('git', [`--git-dir=${join(repository, '.git')}`, `--work-tree=${ROOT}`, ...args], ROOT);
  git('add', '--all');
  git(
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '--message=Snapshot',
  );
  return repository;
}
