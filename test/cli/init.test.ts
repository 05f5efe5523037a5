import { expect, it } from 'vitest';
import { readdirSync, readFileSync } from 'node:fs';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

it.each(['netbsd', 'linux', 'freebsd', 'openbsd', 'macos'])(
  'creates a %s policy that checks clean',
  (platform) => {
    const folder = scratch();
    expect(run(folder, ['init', 'new/host', '--platform', platform]).status).toBe(0);
    expect(run(folder, ['check', '--strict', 'new/host'])).toMatchObject({ status: 0, stderr: '' });
  },
);

it('starts with roles whose groups are all there', () => {
  const folder = scratch();
  run(folder, ['init']);
  expect(run(folder, ['groups', 'rbac.h', '--write', 'group']).stdout).toBe('group is unchanged.\n');
});

it.each(['sudoers', 'etc/group', 'sudoers.d/ops'])('adds only the configuration beside %s', (name) => {
  const { stdout } = run(scratch({ [name]: '' }), ['init', '--format', 'json']);
  expect(JSON.parse(stdout)).toEqual({ created: ['rbac-policy.json'] });
});

it('never overwrites', () => {
  const folder = scratch({ 'rbac-policy.json': '// mine\n{}\n' });
  expect(run(folder, ['init']).status).toBe(0);
  expect(readdirSync(folder)).toEqual(['rbac-policy.json']);
  expect(readFileSync(`${folder}/rbac-policy.json`, 'utf8')).toBe('// mine\n{}\n');
});

it('refuses a file', () => {
  expect(run(scratch({ notes: '' }), ['init', 'notes'])).toMatchObject({
    status: 2,
    stderr: 'rbac-policy: notes is not a folder\n',
  });
});
