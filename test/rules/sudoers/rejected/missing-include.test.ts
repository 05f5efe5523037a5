import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../../support/policy';

const rule = 'missing-include';

it('reports a missing file, from the folder of the including one', () => {
  const files = { sudoers: '@include sub/a\n', 'sub/a': '@include b\n', b: '' };
  expect(findingsOf(files, { rule })).toMatchObject([
    { at: 'sub/a:1', text: 'b', message: expect.stringContaining('"sub/b"') },
  ]);
});

it('is quiet on a missing folder, and on a file that it cannot look for', () => {
  expect(findingsOf({ sudoers: '@includedir absent\n@include /opt/x\n@include x.%h\n' }, { rule })).toEqual(
    [],
  );
});

it('creates the file or removes the line', () => {
  const files = { sudoers: '@include extra\nroot ALL=ALL\n' };
  expect(fixed(files, rule)).toEqual({ ...files, extra: '' });
  expect(fixed(files, rule, { title: /Remove/ })).toEqual({ sudoers: 'root ALL=ALL\n' });
});

it.each([
  ['@include parts.d/*', '@includedir parts.d'],
  ['#include parts.d', '#includedir parts.d'],
  ['#include these', '# include these'],
])('changes %s to %s', (line, meant) => {
  expect(fixed({ sudoers: `${line}\n`, 'parts.d/a': '' }, rule).sudoers).toBe(`${meant}\n`);
});
