// Which fixes may run unasked.
import { expect, it } from 'vitest';
import { fixOnSave } from '../../server/src/workspace/fix-all';
import { fixesOf } from '../support/policy';

const HEADER = '#define RBAC_NET_ALTQ 0x30000001\n';

it.each([
  [{ sudoers: 'ann ALL = (root : ALL) /bin/ls\n' }, {}, false],
  [{ sudoers: 'ann ALL = /bin/ls\n' }, { sudoVersion: '1.9.13' }, false],
  [{ group: 'ops:*:30:\r\nstaff:*:20:ann' }, { platform: 'freebsd' }, false],
  [{ sudoers: 'root ALL = (ALL : ALL) ALL\nann ALL = /bin/ls\n' }, { sudoVersion: '1.9.14' }, true],
])('judges a new role group beside %j', (files, target, safe) => {
  const [fix] = fixesOf({ 'rbac.h': HEADER, group: 'staff:*:20:\n', ...files }, 'missing-role-group', target);
  expect(fix.safe).toBe(safe);
});

it.each([
  ['repeated-member', { group: 'staff:*:20:ann,ann\n' }],
  ['empty-member', { group: 'staff:*:20:ann,,bob\n' }],
  ['duplicate-group', { group: 'staff:*:20:ann\nstaff:*:20:ann\n' }],
  ['duplicate-role', { 'rbac.h': HEADER + HEADER }],
  ['included-twice', { sudoers: '@include more\n@include more\n', more: 'ann ALL = /bin/ls\n' }],
])('leaves the safe fix of %s to whoever may still be typing', (rule, files) => {
  const fixes = fixesOf(files, rule);
  expect([fixes[0].safe, fixOnSave({ fixes: () => fixes })]).toEqual([true, undefined]);
});
