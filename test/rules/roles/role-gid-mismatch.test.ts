import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';
import { ALTQ, altq, ROUTE, route } from '../../support/roles';

const rule = 'role-gid-mismatch';

it('says which role the members get instead, and syncs the gid', () => {
  const files = { 'rbac.h': ALTQ + ROUTE, group: `${altq()}net_route_role_:*:805306369:ann\n` };
  expect(problemsOf(files)).toEqual(['group:2 error role-gid-mismatch']);
  expect(findingsOf(files, { rule })[0].message).toContain('get the role "RBAC_NET_ALTQ" instead');
  expect(fixesOf(files, rule)).toMatchObject([{ safe: false }]);
  expect(fixed(files, rule).group).toBe(altq() + route('ann'));
});

it('syncs two swapped gids one at a time', () => {
  const files = {
    'rbac.h': ALTQ + ROUTE,
    group: 'net_altq_role_:*:805306496:\nnet_route_role_:*:805306369:\n',
  };
  expect(fixed(fixed(files, rule), rule).group).toBe(altq() + route());
});

it.each(['805306496', '0x30000080', '4294967296', ''])('is quiet on the gid %j', (gid) => {
  expect(findingsOf({ 'rbac.h': ROUTE, group: `net_route_role_:*:${gid}:\n` }, { rule })).toEqual([]);
});
