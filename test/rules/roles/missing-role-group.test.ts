import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';
import { ALTQ, altq, login, ROUTE, route } from '../../support/roles';

const rule = 'missing-role-group';
const header = { 'rbac.h': ALTQ + ROUTE };

it('reports each role against an empty group file, and none without one', () => {
  expect(problemsOf({ ...header, group: '' })).toEqual([
    'rbac.h:1 warning missing-role-group',
    'rbac.h:2 warning missing-role-group',
  ]);
  expect(problemsOf(header)).toEqual([]);
});

it.each(['net_route_role_*:805306496:\n', 'net_route_role_:*:0x30000080:\n', 'net_route_role_:*:805306496:'])(
  'leaves the broken line %j to its own rule',
  (line) => {
    expect(findingsOf({ ...header, group: altq() + line }, { rule })).toEqual([]);
  },
);

it('generates one group or all', () => {
  expect(fixed({ ...header, group: '' }, rule).group).toBe(altq());
  expect(fixed({ ...header, group: '' }, rule, { title: /all/ }).group).toBe(altq() + route());
});

it.each([
  [true, 'nothing names it', {}],
  [true, 'sudoers names it and nobody is in it', { sudoers: '%net_route_role_ ALL=/bin/ls\n' }],
  [false, 'sudoers hands it out', { sudoers: 'ann ALL=(:net_route_role_) /bin/ls\n' }],
  [
    false,
    'sudoers names a primary group',
    { sudoers: '%net_route_role_ ALL=/bin/ls\n', passwd: login('ann', 805306496) },
  ],
  [false, 'it ends a line that libc skipped', { group: 'wheel:*:0:eve' }],
])('is safe (%s) where %s', (safe, _, files) => {
  expect(fixesOf({ 'rbac.h': ROUTE, group: '', ...files }, rule)).toMatchObject([{ safe }]);
});
