import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../support/policy';

const rule = 'duplicate-group';

const members = (from) => Array.from({ length: 40 }, (_, n) => `member${from + n}`).join(',');
const split = `crew:*:2100:${members(10)}\ncrew:*:2100:${members(50)}\n`;

it.each([
  ['linux', 'g:*:1:a\ng:*:1:b\n', 'warning'],
  ['netbsd', 'g:*:1:a\ng:*:1:b\n', 'info'],
  ['netbsd', 'g:*:1:a\ng:*:1:a\n', 'warning'],
  ['netbsd', 'g:*:1:a\ng:*:2:b\n', 'error'],
  ['linux', split, 'warning'],
])('on %s, %j is one %s', (platform, group, severity) => {
  expect(findingsOf({ group }, { platform })).toMatchObject([
    { rule, severity, at: 'group:2', related: ['group:1'] },
  ]);
});

it('is quiet for a split that BSD needs', () => {
  expect(findingsOf({ group: split })).toEqual([]);
  expect(findingsOf({ group: split }, { platform: 'freebsd' })).toEqual([]);
});

it("leaves a role's group to duplicate-role", () => {
  const group = 'net_altq_role_:*:805306369:\nnet_altq_role_:*:805306370:\n';
  expect(findingsOf({ group }, { rule })).toEqual([]);
});

it.each([
  ['g:x:1:a\nh:x:2:\ng:x:1:b,a\n', 'g:x:1:a,b\nh:x:2:\n', false],
  ['g:x:1:\ng:x:2:b\n', 'g:x:1:b\n', false],
  ['g:x:1:a,b\ng:x:1:b\n', 'g:x:1:a,b\n', true],
  ['g:x:1:b \ng:x:1:b\n', 'g:x:1:b \n', false],
  ['g:x:1:\ng:x:2:\n', 'g:x:1:\n', false],
])('merges %j', (group, expected, safe) => {
  expect(fixed({ group }, rule).group).toBe(expected);
  expect(fixesOf({ group }, rule)[0].safe).toBe(safe);
});
