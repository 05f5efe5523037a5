import { expect, it } from 'vitest';
import { grantRole, revokeRole } from '../../../server/src/features/actions/roles-commands';
import { roleNamed } from '../../../server/src/policy/roles/roles';
import { changed, policyOf } from '../../support/policy';
import { ALTQ, NET_OPS, netOps, ROUTE, route } from '../../support/roles';

function onRoute(command, user, group) {
  const files = { 'rbac.h': ALTQ + ROUTE + NET_OPS, group };
  const policy = policyOf(files);
  const action = command(policy, user, roleNamed(policy, 'net_route'));
  return typeof action === 'string'
    ? action
    : { title: action.title, group: changed(files, action.changes).group };
}

it('generates a missing group with its first member', () => {
  expect(onRoute(grantRole, 'ann', '').group).toBe(route('ann'));
});

it('refuses to grant through a line with another gid, twice, or to a name that breaks the line', () => {
  expect(onRoute(grantRole, 'ann', 'net_route_role_:*:805306369:\n')).toMatch(/Fix the findings/);
  expect(onRoute(grantRole, 'ann', route() + netOps('ann'))).toMatch(/already, through "net_ops_role_"/);
  expect(onRoute(grantRole, 'ann,eve', route())).toMatch(/cannot stand/);
});

it('warns of a grant that login cannot keep', () => {
  const filler = (length) =>
    Array.from({ length }, (_, index) => `g${index}:*:${100 + index}:ann\n`).join('');
  expect(onRoute(grantRole, 'ann', filler(14) + route()).title).not.toMatch(/too many/);
  expect(onRoute(grantRole, 'ann', filler(15) + route()).title).toMatch(/too many/);
});

it('says when a revoked role is still held', () => {
  expect(onRoute(revokeRole, 'ann', route('ann') + netOps('ann')).title).toMatch(
    /still held through "net_ops_role_"/,
  );
  expect(onRoute(revokeRole, 'ann', route() + netOps('ann'))).toMatch(/through "net_ops_role_"/);
});
