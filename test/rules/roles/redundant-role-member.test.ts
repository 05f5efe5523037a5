import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';
import { ALTQ, altq, NET_OPS, netOps, ROUTE, route } from '../../support/roles';

const rule = 'redundant-role-member';
const files = { 'rbac.h': ALTQ + ROUTE + NET_OPS, group: altq('bob') + route('ann,bob') + netOps('ann') };

it('reports and removes an entry that an aggregate covers', () => {
  expect(findingsOf(files, { rule })).toMatchObject([{ at: 'group:2', text: 'ann', related: ['group:3'] }]);
  expect(fixed(files, rule).group).toBe(altq('bob') + route('bob') + netOps('ann'));
});

it.each(['%net_route_role_', '%#805306496'])('is quiet where sudoers matches %s', (who) => {
  expect(findingsOf({ ...files, sudoers: `${who} ALL=/bin/ls\n` }, { rule })).toEqual([]);
});

it('is quiet where login drops the aggregate', () => {
  const filler = Array.from({ length: 14 }, (_, index) => `g${index}:*:${100 + index}:ann\n`).join('');
  expect(findingsOf({ ...files, group: filler + files.group }, { rule })).toEqual([]);
});
