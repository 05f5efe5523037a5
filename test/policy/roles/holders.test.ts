import { expect, it } from 'vitest';
import { cutHoldersOf, holdersOf, rolesOfUser } from '../../../server/src/policy/roles/holders';
import { roleNamed } from '../../../server/src/policy/roles/roles';
import { policyOf } from '../../support/policy';

const fillers = Array.from({ length: 15 }, (_, index) => `g${index}:*:${100 + index}:busy\n`).join('');
const policy = policyOf({
  'rbac.h':
    '#define RBAC_NET_ALTQ 0x30000001\n#define RBAC_NET_ROUTE 0x30000080\n#define RBAC_NETROOT 0x30000081\n',
  passwd: 'daemon:*:1:805306496::/:/bin/sh\n',
  group: `${fillers}netroot:*:805306497:ann,bob\nnet_route_role_:*:805306496:bob,busy\nnet_altq_role_*:805306369:lost\n`,
});
const summary = (holdings) =>
  holdings.map(({ user, membership }) => `${user} ${membership.primary ? 'primary' : membership.group.name}`);

it('finds holders through primary groups and aggregates, and prefers the direct membership', () => {
  expect(summary(holdersOf(policy, roleNamed(policy, 'net_route'))).sort()).toEqual([
    'ann netroot',
    'bob net_route_role_',
    'daemon primary',
  ]);
  expect(summary(holdersOf(policy, roleNamed(policy, 'netroot')))).toEqual(['ann netroot', 'bob netroot']);
});

it('does not count a line that libc drops', () => {
  expect(summary(holdersOf(policy, roleNamed(policy, 'net_altq')))).toEqual(['ann netroot', 'bob netroot']);
});

it('tells who loses a role to the limit on groups', () => {
  expect(summary(cutHoldersOf(policy, roleNamed(policy, 'net_route')))).toEqual(['busy net_route_role_']);
  expect(rolesOfUser(policy, 'busy')).toMatchObject({ held: [], cut: [{ role: { name: 'net_route' } }] });
});

it("lists each of a user's roles once, with every membership that confers it", () => {
  const { held } = rolesOfUser(policy, 'bob');
  expect(held.map(({ role, memberships }) => [role.name, memberships.length])).toEqual([
    ['net_altq', 1],
    ['net_route', 2],
  ]);
});
