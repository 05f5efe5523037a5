import { chmodSync, chownSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFiles } from '../../server/src/disk/write';
import { scratch } from '../support/scratch';
import { describeUnless } from '../support/tools';

const content = (text) => (text === undefined ? undefined : { text, encoding: 'utf-8' });
const write = (folder, name, before, after) => ({
  path: join(folder, name),
  before: content(before),
  after: content(after),
});
const all = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

it('puts every file back when a later write fails', () => {
  const files = { a: 'one', b: 'two', blocker: '' };
  const folder = scratch(files);
  const writes = [
    write(folder, 'a', 'one', 'ONE'),
    { ...write(folder, 'c', 'two', 'TWO'), movedFrom: join(folder, 'b') },
    write(folder, 'new', undefined, 'three'),
    write(folder, 'blocker/group', undefined, 'four'),
  ];
  expect(() => writeFiles(writes)).toThrow(/cannot write .*blocker\/group: .+; no file was changed/);
  expect(all(folder)).toEqual(files);
});

it.each([
  ['has changed since it was read', 'older'],
  ['already exists', undefined],
])('refuses a file that %s', (cause, before) => {
  const folder = scratch({ a: 'one', b: 'two' });
  expect(() => writeFiles([write(folder, 'a', 'one', 'ONE'), write(folder, 'b', before, 'TWO')])).toThrow(
    cause,
  );
  expect(all(folder)).toEqual({ a: 'one', b: 'two' });
});

it('writes through a link', () => {
  const folder = scratch({ real: 'one' });
  symlinkSync('real', join(folder, 'link'));
  writeFiles([write(folder, 'link', 'one', 'ONE')]);
  expect(all(folder)).toEqual({ link: 'ONE', real: 'ONE' });
});

describeUnless(process.getuid?.() === 0 ? '' : 'root', 'as root', () => {
  it('keeps the mode and owner', () => {
    const folder = scratch({ sudoers: 'one' });
    chmodSync(join(folder, 'sudoers'), 0o440);
    chownSync(join(folder, 'sudoers'), 1234, 5678);
    writeFiles([write(folder, 'sudoers', 'one', 'ONE')]);
    const { mode, uid, gid } = statSync(join(folder, 'sudoers'));
    expect([mode & 0o7777, uid, gid]).toEqual([0o440, 1234, 5678]);
  });
});
