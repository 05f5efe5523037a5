import { expect, it } from 'vitest';
import { findingsOf, fixed, problemsOf } from '../../support/policy';

const rule = 'commented-out-group';

const group = 'staff:*:20:\n# operator:*:5:bob\n';

it('says who still gets the gid', () => {
  expect(findingsOf({ group })).toMatchObject([
    { rule, severity: 'error', message: expect.stringContaining('still gives "bob" gid 5') },
  ]);
  expect(problemsOf({ group: '#operator:*:5:\n' })).toEqual([`group:1 warning ${rule}`]);
});

it('is quiet where comments exist, and for one that libc cannot read', () => {
  expect(findingsOf({ group }, { platform: 'linux' })).toEqual([]);
  expect(problemsOf({ group: '# name:password:gid:members\n' })).toEqual([]);
});

it('removes the line or the mark', () => {
  expect(fixed({ group }, rule).group).toBe('staff:*:20:\n');
  expect(fixed({ group }, rule, { title: /brings back/ }).group).toBe('staff:*:20:\noperator:*:5:bob\n');
});

it("is the one finding for a role's line", () => {
  const files = {
    'rbac.h': '#define RBAC_NET_ROUTE 0x30000080\n',
    group: '#net_route_role_:*:805306496:ann\n',
    sudoers: '%net_route_role_ ALL = /usr/bin/id\n',
  };
  expect(findingsOf(files).map(({ rule }) => rule)).toEqual(['commented-out-group']);
});
