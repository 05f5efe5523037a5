import { describe, expect, it } from 'vitest';
import { kauthEntry } from '../../../server/src/facts/kauth';
import { headerOccurrences } from '../../../server/src/policy/roles/occurrences';
import { roleNamed, rolesAllowing, rolesConferredBy, rolesOf } from '../../../server/src/policy/roles/roles';
import { textOf } from '../../../server/src/util/text';
import { policyOf, shown } from '../../support/policy';

const NET = '#define RBAC_NET_ALTQ 0x30000001\n#define RBAC_NET_ROUTE 0x30000080\n';
const withHeader = (text) => policyOf({ 'rbac.h': NET + text });
/** The candidates that some text adds to the two network roles. */
const added = (text) => rolesOf(withHeader(text)).candidates.slice(2);
const names = (items) => items.map(({ name }) => name);

describe('what is a role', () => {
  it.each([
    '#define RBAC_H',
    '#define RBAC_ROLE_MASK 0x7fffffff',
    '#define RBAC_SCOPE_SYS 0x50000000',
    '#define RBAC_NET 0x30000000',
    '#define RBAC_NET_CLASS (0x30 << 24)',
    '#define RBAC_GID_MAX 0x7fffffff',
    '#define RBAC_NET_ROUTE_BIT 7',
    '#define RBAC_NET_QUEUE 16',
    '#define RBAC_NONE ((gid_t)-1)',
    '#define RBAC_NAME "rbac"',
    '#define RBAC_API extern',
    '#define RBAC_MAKE(n) (0x30000000 | n)',
    '#define OTHER 0x30000002',
  ])('not %s', (line) => {
    expect(added(line)).toEqual([]);
  });

  it.each([
    ['RBAC_X 0x80000001', 'overflow'],
    ['RBAC_X -1', 'overflow'],
    ['RBAC_X (0x30000000 | 1 << 31)', 'overflow'],
    ['RBAC_SYS_MKNOD 16', 'no-scope'],
    ['RBAC_NET_NEW 0x00000400', 'no-scope'],
    ['RBAC_NET_NEW (0x30000000 | 1 << 24)', 'no-bits'],
    ['RBAC_X NOWHERE', 'unevaluable'],
    ['RBAC_SYS_MKNOD', 'unevaluable'],
  ])('%s is kept as %s', (definition, status) => {
    expect(added(`#define ${definition}`)).toMatchObject([{ status }]);
  });
});

describe('a role', () => {
  it('has its spans, value and meaning', () => {
    const text =
      '/* Section */\n\n/* Make nodes. */\n#define RBAC_SYS_MKNOD \\\n (0x50000000 | 16) // Devices\n/* Next */\n';
    const [role] = added(text);
    expect(role).toMatchObject({
      name: 'sys_mknod',
      group: 'sys_mknod_role_',
      gid: 0x50000010,
      scope: 0x50,
      bits: 16,
      kind: 'single',
      kauthSource: 'inferred',
    });
    const { nameSpan, valueSpan, span, comments, description, operands } = role.definition;
    expect([nameSpan, valueSpan, span, ...comments].map((part) => textOf(NET + text, part))).toEqual([
      'RBAC_SYS_MKNOD',
      '(0x50000000 | 16)',
      '#define RBAC_SYS_MKNOD \\\n (0x50000000 | 16)',
      '/* Make nodes. */',
      '// Devices',
    ]);
    expect([description, operands]).toEqual(['Devices', [0x50000000n, 16n]]);
  });

  it("does not take its neighbour's comment", () => {
    const roles = added(
      'enum {\n RBAC_A = 0x10000001, /* @group a */\n RBAC_B, RBAC_C = 0x10000004 /* @group c */\n};',
    );
    expect(roles.map(({ group }) => group)).toEqual(['a', 'b_role_', 'c']);
  });

  it.each([
    ['RBAC_NETROOT 0x30000081', 'netroot', 'super'],
    ['RBAC_NET_ROOT 0x30000081', 'netroot', 'super'],
    ['RBAC_SYS_CHROOT 0x50000001', 'sys_chroot_role_', 'single'],
    ['RBAC_CHROOT 0x50000001', 'chroot_role_', 'single'],
    ['RBAC_NET_OPS (RBAC_NET_ALTQ | RBAC_NET_ROUTE)', 'net_ops_role_', 'aggregate'],
    ['RBAC_DISKROOT 0x11000003\n#define RBAC_DISK_READ 0x11000001', 'diskroot', 'super'],
  ])('%j has the group %s', (definition, group, kind) => {
    expect(added(`#define ${definition}`)[0]).toMatchObject({ group, kind });
  });

  it.each([
    [
      '@kauth KAUTH_NETWORK_SOCKET KAUTH_REQ_NETWORK_SOCKET_OPEN',
      ['KAUTH_REQ_NETWORK_SOCKET_OPEN'],
      'annotated',
      [],
    ],
    [
      'KAUTH_SYSTEM_REBOOT, KAUTH_PROCESS_SIGNAL',
      ['KAUTH_SYSTEM_REBOOT', 'KAUTH_PROCESS_SIGNAL'],
      'annotated',
      [],
    ],
    ['@kauth KAUTH_SYSTEM_REBOOT, not KAUTH_PROCESS_SIGNAL', ['KAUTH_SYSTEM_REBOOT'], 'annotated', []],
    ['@kauth KAUTH_SYSTEM_MKNODE', [], 'annotated', ['KAUTH_SYSTEM_MKNODE']],
    ['KAUTH_SCOPE_SYSTEM', ['KAUTH_SYSTEM_MKNOD'], 'inferred', []],
  ])('takes its actions from %j', (comment, kauth, source, unknown) => {
    const [role] = added(`#define RBAC_SYS_MKNOD 0x50000010 /* ${comment} */`);
    expect([names(role.kauth), role.kauthSource, names(role.unknownKauth)]).toEqual([kauth, source, unknown]);
  });

  it('remembers a redefinition, unless it follows #undef', () => {
    const route = (text) => rolesOf(withHeader(text)).byConstant.get('RBAC_NET_ROUTE');
    expect(route('#define RBAC_NET_ROUTE 0x30000002')).toMatchObject({
      gid: 0x30000002,
      redefines: [{ value: 0x30000080n }],
    });
    expect(route('#undef RBAC_NET_ROUTE\n#define RBAC_NET_ROUTE 0x30000002').redefines).toEqual([]);
  });

  it('shares the place of one mistake with the others that it spoils', () => {
    const policy = withHeader(
      '#define RBAC_SCOPE_SYS (SYS << 24)\n#define RBAC_A (RBAC_SCOPE_SYS | 1)\n#define RBAC_B (RBAC_SCOPE_SYS | 2)',
    );
    const places = rolesOf(policy)
      .candidates.slice(2)
      .map(({ definition }) => shown(policy, definition.failure.place));
    expect(places).toEqual([
      { at: 'rbac.h:3', text: 'SYS' },
      { at: 'rbac.h:3', text: 'SYS' },
    ]);
  });
});

describe('a policy', () => {
  it('takes scope constants from another header', () => {
    const policy = policyOf({
      'rbac.h': '#define RBAC_NET_ROUTE (RBAC_SCOPE_NET | 0x80)\n',
      'scopes.h': '#define RBAC_SCOPE_NET 0x30000000\n',
    });
    expect(rolesOf(policy).roles).toMatchObject([{ gid: 0x30000080 }]);
  });

  it('may set another prefix', () => {
    const policy = policyOf({
      'rbac-policy.json': '{ "roles": { "prefix": "ROLE_" } }',
      'rbac.h': `${NET}#define ROLE_SYS_MKNOD 0x50000010\n`,
    });
    expect(rolesOf(policy).roles).toMatchObject([{ group: 'sys_mknod_role_' }]);
  });

  it('decodes role groups by name when it has no header', () => {
    const { source, roles } = rolesOf(
      policyOf({
        group: 'small_role_:*:7:\nbig:*:805306369:\nnet_route_role_*:805306496:\nnetroot:*:805307391:\n',
      }),
    );
    expect(source).toBe('group-file');
    expect(roles).toMatchObject([
      { constant: 'RBAC_NET_ROUTE', kauth: [{ name: 'KAUTH_NETWORK_ROUTE' }] },
      { kind: 'super' },
    ]);
    expect(rolesOf(policyOf({ group: 'wheel:*:0:\nldap:*:805306369:\n' })).source).toBe('none');
  });

  it('confers roles by scope byte and bit', () => {
    const conferred = (gid) => names(rolesConferredBy(withHeader(''), gid));
    expect(conferred(0x300000ffn)).toEqual(['net_altq', 'net_route']);
    expect([0x70000081, 0x81, 0xb0000081n, 0x130000081n].flatMap(conferred)).toEqual([]);
  });

  it('finds a role by any of its names and by its action', () => {
    const policy = withHeader('#define RBAC_NETROOT 0x30ffffff');
    for (const word of ['RBAC_NET_ROUTE', 'rbac_net_route', 'NET_ROUTE', 'net_route', 'net_route_role_']) {
      expect(roleNamed(policy, word)?.constant).toBe('RBAC_NET_ROUTE');
    }
    expect(names(rolesAllowing(policy, kauthEntry('KAUTH_REQ_NETWORK_ALTQ_RED')))).toEqual(['net_altq']);
  });

  it('names only our own symbols in a header', () => {
    const policy = withHeader('#define OTHER (RBAC_NET_ALTQ | KAUTH_X) /* @group g */');
    const occurrences = headerOccurrences(policy, policy.headers[0]).slice(1);
    expect(occurrences.map(({ kind, name, defines }) => [kind, name, defines])).toEqual([
      ['constant', 'RBAC_NET_ROUTE', true],
      ['constant', 'RBAC_NET_ALTQ', false],
      ['kauth', 'KAUTH_X', false],
      ['group', 'g', false],
    ]);
  });
});
