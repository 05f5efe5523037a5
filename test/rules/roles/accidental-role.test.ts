import { expect, it } from 'vitest';
import { findingsOf, fixed, problemsOf } from '../../support/policy';
import { ALTQ, altq, login, ROUTE, route } from '../../support/roles';

const rule = 'accidental-role';
const roles = { 'rbac.h': ALTQ + ROUTE };
const groups = altq() + route();

it('names the roles, once for a group and those who have it as primary group', () => {
  const files = { ...roles, group: `${groups}interns:*:805306497:\n`, passwd: login('ann', 805306497) };
  expect(findingsOf(files, { rule })).toMatchObject([
    {
      at: 'group:3',
      related: ['passwd:1'],
      message: expect.stringContaining('"RBAC_NET_ALTQ" and "RBAC_NET_ROUTE"'),
    },
  ]);
  expect(fixed(files, rule)).toMatchObject({
    group: `${groups}interns:*:1000:\n`,
    passwd: login('ann', 1000),
  });
});

it('reports a primary gid, gently if it is exactly a role group', () => {
  const files = (gid) => ({ ...roles, group: `users:*:100:\n${groups}`, passwd: login('ann', gid) });
  expect(findingsOf(files(805306497), { rule })).toMatchObject([{ at: 'passwd:1', severity: 'warning' }]);
  expect(findingsOf(files(805306496), { rule })).toMatchObject([{ severity: 'info' }]);
  expect(fixed(files(805306497), rule).passwd).toBe(login('ann', 100));
});

it("offers the role's name to a group that stands in for it", () => {
  const files = { ...roles, group: `${altq()}routers:*:805306496:ann\n` };
  expect(problemsOf(files)).toEqual(['group:2 warning accidental-role']);
  expect(fixed(files, rule, { title: /Rename/ }).group).toBe(altq() + route('ann'));
});

it('is quiet on large gids that confer nothing', () => {
  expect(problemsOf({ ...roles, group: `${groups}far:*:1073741825:\nnear:*:805306370:\n` })).toEqual([]);
});

it('takes no directory group on Linux for a super-role', () => {
  expect(findingsOf({ group: 'root:x:0:\nsysroot:x:1342177296:ann\nad:x:1342177300:bob\n' })).toEqual([]);
});
