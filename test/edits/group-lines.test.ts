import { expect, it } from 'vitest';
import { appendGroupLines } from '../../server/src/edits/group-lines';
import { changed, policyOf } from '../support/policy';

const appended = (files) => changed(files, appendGroupLines(policyOf(files), ['n:*:9:'])).group;

it.each([
  ['', 'n:*:9:\n'],
  ['a:*:1:', 'a:*:1:\nn:*:9:\n'],
  ['a:*:1:\r\n', 'a:*:1:\r\nn:*:9:\r\n'],
  ['a:*:1:\n+b:*::\n+\n', 'a:*:1:\nn:*:9:\n+b:*::\n+\n'],
  ['+b:*::\na:*:1:\n', '+b:*::\na:*:1:\nn:*:9:\n'],
  ['+b\na:*:1:\n', 'n:*:9:\n+b\na:*:1:\n'],
])('appends to %j', (group, expected) => {
  expect(appended({ group })).toBe(expected);
});

it('creates the group file', () => {
  expect(appended({ sudoers: 'root ALL=(ALL) ALL\n' })).toBe('n:*:9:\n');
});
