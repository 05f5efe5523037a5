import { describe, expect, it } from 'vitest';
import { renameSymbol } from '../../server/src/edits/rename/index';
import { changed, policyOf, problemsOf } from '../support/policy';

const HOST = {
  'rbac.h':
    '#define RBAC_NET_ROUTE 0x30000080 /* Routes. */\n#define RBAC_NET_ALTQ 0x30000001 // @group shapers\n',
  group: 'staff:*:20:ann,bob\nnet_route_role_:*:805306496:ann\nshapers:*:805306369:\n',
  passwd: 'ann:*:1000:20::/home/ann:/bin/sh\nbob:*:1001:20::/:/bin/sh\nroot:*:0:20::/:/bin/sh\n',
  sudoers:
    'Cmnd_Alias CLOCK = /bin/date\n%Staff, "ann" ALL = (ann:net_route_role_) CLOCK\n%remote ALL = /bin/ls\n',
  'rbac-policy.json': '{ "separationOfDuties": [{ "roles": ["net_route_role_", "RBAC_NET_ALTQ"] }] }',
};
const NO_SOURCES = () => [];

/** The files that changed. */
function renamed(kind, name, newName, sources, files = HOST) {
  const { changes, refusal } = renameSymbol(policyOf(files), { kind, name }, newName, sources);
  if (refusal) return refusal;
  const after = changed(files, changes);
  expect(problemsOf(after)).toEqual(problemsOf(files));
  return Object.fromEntries(Object.entries(after).filter(([file, text]) => text !== files[file]));
}

describe('a role', () => {
  it('takes its constant along with its group, and keeps its inferred action', () => {
    expect(renamed('group', 'net_route_role_', 'net_paths_role_', NO_SOURCES)).toEqual({
      'rbac.h': HOST['rbac.h']
        .replace('NET_ROUTE', 'NET_PATHS')
        .replace('Routes.', 'Routes. @kauth KAUTH_NETWORK_ROUTE'),
      group: HOST.group.replace('route', 'paths'),
      sudoers: HOST.sudoers.replace('route', 'paths'),
      'rbac-policy.json': HOST['rbac-policy.json'].replace('route', 'paths'),
    });
  });

  it.each([
    ['routers', NO_SOURCES],
    ['net_rt_role_', undefined],
  ])('keeps its constant, with an annotation, for the group %s', (name, sources) => {
    expect(renamed('group', 'net_route_role_', name, sources)['rbac.h']).toContain(
      `RBAC_NET_ROUTE 0x30000080 /* Routes. @group ${name} */`,
    );
  });

  it('renames an annotated group and its constant apart', () => {
    expect(Object.keys(renamed('group', 'shapers', 'queuers', NO_SOURCES))).toEqual(['rbac.h', 'group']);
    expect(Object.keys(renamed('constant', 'RBAC_NET_ALTQ', 'RBAC_NET_QUEUE', NO_SOURCES))).toEqual([
      'rbac.h',
      'rbac-policy.json',
    ]);
  });
});

it('renames a user, and quotes a name that sudoers would read as an alias', () => {
  expect(renamed('user', 'ann', 'ANNA')).toEqual({
    group: HOST.group.replaceAll('ann', 'ANNA'),
    passwd: HOST.passwd.replace('ann', 'ANNA'),
    sudoers: HOST.sudoers.replace('"ann"', '"ANNA"').replace('(ann', '("ANNA"'),
  });
});

it('renames a group where sudoers spells it in another case', () => {
  expect(renamed('group', 'staff', 'crew').sudoers).toContain('%crew, ');
});

it('renames an alias', () => {
  expect(renamed('Cmnd_Alias', 'CLOCK', 'TIME')).toEqual({
    sudoers: HOST.sudoers.replaceAll('CLOCK', 'TIME'),
  });
});

it.each([
  ['group', 'staff', 'a b', 'not a valid group name'],
  ['group', 'staff', 'shapers', 'is taken'],
  ['group', 'staff', 'Remote', 'is taken: see sudoers:3'],
  ['user', 'ann', 'bob', 'is taken'],
  ['user', 'ann', 'a'.repeat(17), 'too long'],
  ['user', 'root', 'admin', 'root cannot be renamed'],
  ['constant', 'RBAC_NET_ROUTE', 'NET_ROUTE', 'must start with RBAC_'],
  ['constant', 'RBAC_NET_ROUTE', 'RBAC_NET_ALTQ', 'is taken'],
  ['constant', 'RBAC_NET_ROUTE', 'RBAC_NET_MASK', 'helper'],
  ['Cmnd_Alias', 'CLOCK', 'Clock', 'use capitals'],
  ['Cmnd_Alias', 'CLOCK', 'MAIL', 'a word of sudoers'],
])('refuses to rename the %s %s to %s', (kind, name, newName, reason) => {
  expect(renamed(kind, name, newName, NO_SOURCES)).toContain(reason);
});

it.each([
  ['Cmnd_Alias', 'CLOCK', 'TIME'],
  ['user', 'bob', 'rob'],
])('refuses while a line with an error mentions the %s', (kind, name, newName) => {
  const files = { ...HOST, sudoers: `${HOST.sudoers}bob ALL CLOCK\n` };
  expect(renamed(kind, name, newName, NO_SOURCES, files)).toContain('Mend the error at sudoers:4');
});
