import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const GROUP = 'a:*:0x14:\nb:*:0x15:ann\n';
const read = (cwd, name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding);

it("applies only what changes nobody's access, and reports the rest", () => {
  const cwd = scratch({ group: GROUP });
  const { status, stdout } = run(cwd, ['fix']);
  expect(read(cwd, 'group')).toBe('a:*:20:\nb:*:0x15:ann\n');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/Applied 1 fix to group[^]*group:2:5: error/)]);
});

it('names the rules whose fixes it left, and says why a dry run fails', () => {
  const cwd = scratch({ group: 'b:*:0x15:ann\n' });
  expect(run(cwd, ['fix']).stdout).toMatch(/^No safe fix applies[^]*--dry-run --rule hex-gid\.\n$/);
  expect(run(cwd, ['fix', '--dry-run'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('findings would remain'),
  });
});

it("applies a rule's preferred fix when asked", () => {
  const cwd = scratch({ group: GROUP });
  expect(run(cwd, ['fix', '--rule', 'hex-gid']).status).toBe(0);
  expect(read(cwd, 'group')).toBe('a:*:20:\nb:*:21:ann\n');
});

it('removes a repeated member, but leaves an unused alias to its author', () => {
  const sudoers = 'Cmnd_Alias LATER = /bin/date\n';
  const cwd = scratch({ group: 'a:*:20:ann,ann\n', sudoers });
  run(cwd, ['fix']);
  expect([read(cwd, 'group'), read(cwd, 'sudoers')]).toEqual(['a:*:20:ann\n', sudoers]);
});

it('gives each overflowing group a gid of its own', () => {
  const cwd = scratch({ group: 'a:*:4294967296:\nb:*:4294967297:\nc:*:4294967298:\n' });
  expect(run(cwd, ['fix', '--rule', 'gid-overflow', '--strict']).status).toBe(0);
  expect(new Set(read(cwd, 'group').match(/\d+/g)).size).toBe(3);
});

it('prints a diff with passwords masked, and writes nothing', () => {
  const group = 'a:*:0x14:\nb:SECRETabcdefg:21:\n';
  const cwd = scratch({ group });
  expect(run(cwd, ['fix', '--dry-run'])).toMatchObject({
    status: 0,
    stdout: '--- a/group\n+++ b/group\n@@ -1,2 +1,2 @@\n-a:*:0x14:\n+a:*:20:\n b:*************:21:\n',
  });
  expect(read(cwd, 'group')).toBe(group);
});

it('keeps the mode, and bytes that are not UTF-8', () => {
  const cwd = scratch({ group: Buffer.from('a:*:0x14:\nb:*:21:ren\xe9\n', 'latin1') });
  chmodSync(join(cwd, 'group'), 0o440);
  run(cwd, ['fix']);
  expect(read(cwd, 'group', 'latin1')).toBe('a:*:20:\nb:*:21:ren\xe9\n');
  expect(statSync(join(cwd, 'group')).mode & 0o777).toBe(0o440);
  expect(readdirSync(cwd)).toEqual(['group']);
});

it('converts UTF-16', () => {
  const cwd = scratch({ sudoers: Buffer.from('\uFEFFroot ALL = ALL\r\n', 'utf16le') });
  expect(run(cwd, ['fix', '--rule', 'file-encoding']).status).toBe(0);
  expect(read(cwd, 'sudoers')).toBe('root ALL = ALL\n');
});

it('renames a drop-in that was named on the command line', () => {
  const cwd = scratch({
    sudoers: '@includedir sudoers.d\n',
    'sudoers.d/backup.conf': 'ann ALL = /bin/date\n',
  });
  expect(run(cwd, ['fix', '--rule', 'skipped-drop-in', 'sudoers.d/backup.conf', '--strict'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(readdirSync(join(cwd, 'sudoers.d'))).toEqual([expect.stringMatching(/^backup[^.]*$/)]);
});

it('lists its fixes in JSON', () => {
  const { fixes, files, findings } = JSON.parse(
    run(scratch({ group: GROUP }), ['fix', '--format', 'json']).stdout,
  );
  expect({ fixes, files, lines: findings.map(({ line }) => line) }).toMatchObject({
    fixes: [{ file: 'group', rule: 'hex-gid', safe: true }],
    files: ['group'],
    lines: [2],
  });
});
