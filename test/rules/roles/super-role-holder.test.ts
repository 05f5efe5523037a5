import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';
import { ALTQ, altq, NETROOT, netroot, ROUTE, route } from '../../support/roles';

const rule = 'super-role-holder';
const header = { 'rbac.h': ALTQ + ROUTE + NETROOT };

it('reports and removes a holder', () => {
  const files = { ...header, group: altq() + route() + netroot('ann') };
  expect(findingsOf(files, { rule })).toMatchObject([{ at: 'group:3', text: 'ann', severity: 'info' }]);
  expect(fixed(files, rule).group).toBe(altq() + route() + netroot());
});

it('is quiet on a user with each role by itself', () => {
  expect(findingsOf({ ...header, group: altq('ann') + route('ann') + netroot() }, { rule })).toEqual([]);
});
