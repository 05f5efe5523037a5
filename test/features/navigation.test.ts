import { describe, expect, it } from 'vitest';
import { definitionsAt, highlightsAt, referencesAt } from '../../server/src/features/navigation';
import { cursorIn, shown } from '../support/policy';

const HOST = {
  'rbac.h':
    '#define RBAC_NET_ROUTE 0x30000080\n#define RBAC_NET_BOTH (RBAC_NET_ROUTE | 0x30000001)\n/* KAUTH_NETWORK_ROUTE */\n',
  group: 'staff:*:20:ann\nnet_route_role_:*:805306496:ann\n',
  passwd: 'ann:*:1000:20::/:/bin/sh\n',
  sudoers:
    '@includedir sudoers.d\n%net_route_role_ ALL = (:ROUTERS) CLOCK\n%Staff, Ann ALL = (ann) CLOCK\n%#805306496 CLOCK = ALL\n',
  'sudoers.d/a': 'Cmnd_Alias CLOCK = /bin/date\nRunas_Alias ROUTERS = net_route_role_\n',
  'rbac-policy.json': '{ "roles": { "notMigrated": ["RBAC_NET_ROUTE"] } }',
};

function places(feature, name, word) {
  const { policy, file, offset } = cursorIn({
    ...HOST,
    [name]: HOST[name].replace(word, () => `${word[0]}$0${word.slice(1)}`),
  });
  return feature(policy, file, offset).map((place) => Object.values(shown(policy, place)).join(' '));
}

describe('definition', () => {
  it.each([
    ['sudoers', 'net_route', ['group:2 net_route_role_', 'rbac.h:1 RBAC_NET_ROUTE']],
    ['group', 'net_route', ['rbac.h:1 RBAC_NET_ROUTE']],
    ['rbac.h', 'RBAC_NET_ROUTE', ['group:2 net_route_role_']],
    ['rbac.h', 'RBAC_NET_ROUTE |', ['rbac.h:1 RBAC_NET_ROUTE']],
    ['rbac.h', 'KAUTH_', ['rbac.h:1 RBAC_NET_ROUTE']],
    ['sudoers', 'CLOCK', ['sudoers.d/a:1 CLOCK']],
    ['sudoers', 'Staff', ['group:1 staff']],
    ['sudoers', 'sudoers.d', ['sudoers.d/a:1 ']],
    ['group', 'ann', ['passwd:1 ann']],
    ['passwd', '20', ['group:1 staff']],
  ])('leads from %s at %s', (name, word, expected) => {
    expect(places(definitionsAt, name, word)).toEqual(expected);
  });
});

describe('references', () => {
  it("gathers a role's constant, group and gid", () => {
    expect(places(referencesAt, 'group', 'net_route').sort()).toEqual([
      'group:2 net_route_role_',
      'rbac-policy.json:1 RBAC_NET_ROUTE',
      'rbac.h:1 RBAC_NET_ROUTE',
      'rbac.h:2 RBAC_NET_ROUTE',
      'sudoers.d/a:2 net_route_role_',
      'sudoers:2 net_route_role_',
      'sudoers:4 805306496',
    ]);
  });

  it('keeps the four kinds of alias apart', () => {
    expect(places(referencesAt, 'sudoers.d/a', 'CLOCK').sort()).toEqual([
      'sudoers.d/a:1 CLOCK',
      'sudoers:2 CLOCK',
      'sudoers:3 CLOCK',
    ]);
  });
});

it('highlights a user in any case, as sudo matches it', () => {
  expect(places(highlightsAt, 'sudoers', 'Ann')).toEqual(['sudoers:3 Ann', 'sudoers:3 ann']);
});
