import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const HOST = {
  passwd: 'root:x:0:0::/:/bin/sh\nann:$6$s$SECRET:1:100::/:/bin/sh\nbob:$6$s$SECRET:2:100::/:/bin/sh\n',
  group: 'root:x:0:\nusers:x:100:\nops:$6$s$SECRET:9:bob\n',
  sudoers: '%ops ALL = /bin/a\nbob ALL = /bin/b\n',
};
const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8');

it('prints the diff of a removal without hashes, and writes it only when told to', () => {
  const cwd = scratch(HOST);
  for (const format of ['text', 'json']) {
    const { status, stdout, stderr } = run(cwd, ['remove-user', 'bob', '--format', format]);
    expect([status, stdout]).toEqual([0, expect.stringContaining('-bob ALL = /bin/b')]);
    expect(stdout + stderr).toContain('bob loses sudo /bin/a');
    expect(stdout + stderr).not.toContain('SECRET');
  }
  expect(read(cwd, 'sudoers')).toBe(HOST.sudoers);

  expect(run(cwd, ['remove-user', 'bob', '--write']).status).toBe(0);
  expect(Object.keys(HOST).map((name) => read(cwd, name))).toEqual([
    'root:x:0:0::/:/bin/sh\nann:$6$s$SECRET:1:100::/:/bin/sh\n',
    'root:x:0:\nusers:x:100:\nops:$6$s$SECRET:9:\n',
    '%ops ALL = /bin/a\n',
  ]);
  expect(run(cwd, ['remove-user', 'bob'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no file names'),
  });
});

it('removes a user from every host below the folder', () => {
  const rules = 'ann, bob ALL = /bin/b\n';
  const cwd = scratch({ 'web/etc/sudoers': rules, 'db/etc/sudoers': rules });
  expect(run(cwd, ['remove-user', 'bob', '--write']).status).toBe(0);
  expect([read(cwd, 'web/etc/sudoers'), read(cwd, 'db/etc/sudoers')]).toEqual(
    Array(2).fill('ann ALL = /bin/b\n'),
  );
});

it('adds a user to a group, and says what that allows', () => {
  const cwd = scratch(HOST);
  const { status, stdout } = run(cwd, ['add-to-group', 'ann', 'ops', '--write']);
  expect([status, stdout]).toEqual([0, expect.stringContaining('ann gains sudo /bin/a')]);
  expect(read(cwd, 'group')).toContain(':9:bob,ann\n');
});
