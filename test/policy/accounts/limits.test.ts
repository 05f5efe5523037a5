import { expect, it } from 'vitest';
import { limitsOf } from '../../../server/src/policy/accounts/limits';
import { policyOf } from '../../support/policy';

const lengthWith = (files) => limitsOf(policyOf({ group: 'g:*:1:\n', ...files })).groupNameLength;

it('takes the platform, then security.conf, then the configuration', () => {
  const conf = { 'security.conf': 'max_grouplen=20\nmax_grouplen="24" # roles\n' };
  expect(lengthWith({})).toBe(16);
  expect(lengthWith({ group: 'g:x:1:\n' })).toBe(32);
  expect(lengthWith(conf)).toBe(24);
  expect(lengthWith({ ...conf, 'rbac-policy.json': '{ "limits": { "groupNameLength": 40 } }' })).toBe(40);
});

it('passes over a value that it cannot know', () => {
  expect(lengthWith({ 'security.conf': 'max_grouplen=$(cat /etc/limit)\n' })).toBe(16);
});
