import { expect, it } from 'vitest';
import { fixed, problemsOf } from '../../support/policy';
import { altq, ROUTE, route } from '../../support/roles';

const rule = 'unknown-role-group';

it('renames a misspelt group everywhere, and does not also call the role group missing', () => {
  const files = {
    'rbac.h': ROUTE,
    group: 'net_rout_role_:*:805306496:ann\n',
    sudoers: '%net_rout_role_ ALL=/sbin/route flush\n',
  };
  expect(problemsOf(files)).toEqual(['group:1 warning unknown-role-group']);
  expect(fixed(files, rule)).toMatchObject({
    group: route('ann'),
    sudoers: '%net_route_role_ ALL=/sbin/route flush\n',
  });
});

it('removes a leftover group', () => {
  expect(fixed({ 'rbac.h': ROUTE, group: altq('ann') + route() }, rule).group).toBe(route());
});

it('is quiet without a header, and on an ordinary group with a name like a super-role', () => {
  expect(problemsOf({ group: altq() })).toEqual([]);
  expect(problemsOf({ 'rbac.h': ROUTE, group: `devroot:*:1000:\n${route()}` })).toEqual([]);
});
