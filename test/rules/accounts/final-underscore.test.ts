import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'final-underscore';

const group = 'staff:*:20:\nweb_:*:21:\ndb_:*:22:\n';

it('is one info for the file', () => {
  expect(findingsOf({ group }, { rule })).toMatchObject([
    { severity: 'info', at: 'group:2', message: expect.stringContaining('"web_" and 1 more') },
  ]);
});

it('is quiet elsewhere than NetBSD, and for a first underscore', () => {
  expect(findingsOf({ group }, { platform: 'linux' })).toEqual([]);
  expect(findingsOf({ group: '_web:*:21:\n' })).toEqual([]);
});

it('renames the group', () => {
  expect(fixed({ group: 'web_:*:21:\n' }, rule).group).toBe('web:*:21:\n');
});

it('is quiet on role groups', () => {
  expect(findingsOf({ group: 'net_route_role_:*:805306496:\n' })).toEqual([]);
});
