import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'duplicate-gid';

it('reports the later group once, and renumbers all its lines', () => {
  const group = 'staff:*:20:ann\ninterns:*:020:bob\ninterns:*:20:cy\n';
  expect(findingsOf({ group }, { rule })).toMatchObject([
    { severity: 'warning', at: 'group:2', related: ['group:1'] },
  ]);
  expect(fixed({ group }, rule).group).toBe('staff:*:20:ann\ninterns:*:1000:bob\ninterns:*:1000:cy\n');
});

it.each([
  'staff:*:20:ann\nstaff:*:20:bob\n',
  'wheel:*:0:\nstaff:*::\n',
  'staff:*:20:\n#old:*:20:\n',
  'net_altq_role_:*:805306369:\nnet_route_role_:*:805306369:\n',
])('leaves %j to other rules', (group) => {
  expect(findingsOf({ group }, { rule })).toEqual([]);
});
