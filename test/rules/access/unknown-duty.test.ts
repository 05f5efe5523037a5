import { expect, it } from 'vitest';
import { findingsOf } from '../../support/policy';

const config = { 'rbac-policy.json': '{ "separationOfDuties": [{ "roles": ["testers", "auditor"] }] }' };

it('reports a name that is no role or group', () => {
  expect(
    findingsOf({ ...config, group: 'testers:*:1:\nauditors:*:2:\n' }, { rule: 'unknown-duty' }),
  ).toMatchObject([{ text: 'auditor', message: expect.stringContaining('did you mean "auditors"?') }]);
});

it('stays quiet without a group file', () => {
  expect(findingsOf({ ...config, sudoers: '' }, { rule: 'unknown-duty' })).toEqual([]);
});
