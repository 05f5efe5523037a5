import { describe, expect, it } from 'vitest';
import { hoverAt } from '../../../server/src/features/hover';
import { roleHover } from '../../../server/src/features/hover/role';
import { cursorIn } from '../../support/policy';

const HEADER = `#define RBAC_SCOPE_NET 0x30000000
#define RBAC_NET_BIND_PRIVPORT 0x30000002
#define RBAC_NET_ROUTE (RBAC_SCOPE_NET | 0x80)
#define RBAC_NETROOT 0x30000082
`;
const GROUP = 'net_bind_privport_role_:*:805306370:www\nnetroot:*:805306498:ann\n';

function hover(files, provider = roleHover) {
  const { policy, file, offset } = cursorIn({ 'rbac.h': HEADER, group: GROUP, ...files });
  return provider(policy, file, offset)?.markdown;
}

describe('a role', () => {
  it('says what it permits, who needs it, its gid and who holds it', () => {
    expect(hover({ group: `$0${GROUP}` }).split('\n')).toEqual([
      '**Role** `RBAC_NET_BIND_PRIVPORT`, group `net_bind_privport_role_`',
      '',
      '`KAUTH_NETWORK_BIND` › `KAUTH_REQ_NETWORK_BIND_PRIVPORT` (network scope, inferred from the name)  ',
      expect.stringContaining('Bind a port below 1024'),
      '',
      '- gid `0x30000002` = 805306370: scope `0x30`, bit 1 (`0x000002`)',
      '- Reached by: bind(2), rresvport(3), bindresvport(3)',
      expect.stringMatching(/^- Needed by: `rcmd`, .* more$/),
      '- Held by: `www` and `ann` (through `netroot`)',
    ]);
  });

  it.each([
    ['rbac.h', HEADER.replace('BIND', 'BI$0ND')],
    ['rbac.h', HEADER.replace('0x30000002', '0x3000$00002')],
    ['rbac.h', `${HEADER}#define BOTH(x) (x | RBAC_NET_$0BIND_PRIVPORT)\n`],
    ['group', GROUP.replace('370', '$0370')],
    ['passwd', 'www:*:80:8053$006370::/:/bin/sh\n'],
    ['sudoers', '%net_bind_$0privport_role_ ALL = /bin/ls\n'],
    ['sudoers', '%NET_bind_$0privport_role_ ALL = /bin/ls\n'],
    ['sudoers', '%#8053$006370 ALL = /bin/ls\n'],
    ['sudoers', 'ann ALL = (:net_bind_$0privport_role_) /bin/ls\n'],
    ['sudoers', 'ann ALL = (:#8053$006370) /bin/ls\n'],
    ['rc.conf', 'httpd_groups="www,net_bind_$0privport_role_"\n'],
    ['mtree/special', '. type=dir\n./rcmd type=file gname=net_bind_$0privport_role_\n'],
    ['rbac-policy.json', '{ "roles": { "notMigrated": ["net_bind_$0privport"] } }'],
  ])('is found in %s: %j', (name, text) => {
    expect(hover({ [name]: text }, hoverAt)).toContain('**Role** `RBAC_NET_BIND_PRIVPORT`');
  });

  it('lists the roles of an aggregate', () => {
    expect(hover({ group: GROUP.replace('netroot', '$0netroot') })).toContain(
      'Confers 2 roles: `net_bind_privport` and `net_route`',
    );
  });

  it('is decoded by name without a header', () => {
    const { policy, file, offset } = cursorIn({ group: `$0${GROUP}` });
    expect(roleHover(policy, file, offset).markdown).toMatch(
      /no role header[^]*KAUTH_REQ_NETWORK_BIND_PRIVPORT/,
    );
  });

  it("names a super-role's bits after the paper when nothing else names them", () => {
    const { policy, file, offset } = cursorIn({ group: '$0netroot:*:805306497:\n' });
    expect(roleHover(policy, file, offset).markdown).toContain("the paper's `net_altq` and `net_route`");
  });

  it('does not pass off a group with another gid as the role', () => {
    expect(hover({ group: '$0net_route_role_:*:805306370:bob\n' })).toMatch(
      /which confers `net_bind_privport`\n- Held by nobody/,
    );
  });

  it.each([
    ['0xd0000010', 'does not fit in 31 bits'],
    ['LATER', 'cannot be evaluated: "LATER" is not defined'],
    ['0x50000010 /* [x](http://a) <b> */', '\\[x\\](http\\://a) \\<b\\>'],
  ])('explains the definition %s', (value, expected) => {
    expect(hover({ 'rbac.h': `${HEADER}#define $0RBAC_SYS_MKNOD ${value}\n` })).toContain(expected);
  });
});

it('shows what an ordinary group confers by its number', () => {
  expect(hover({ group: '$0ldap:*:805306497:\n' })).toContain('Confers 1 role: `net_route`');
});

it("lists a scope constant's roles", () => {
  expect(hover({ 'rbac.h': HEADER.replace('RBAC', '$0RBAC') })).toContain('Has 2 roles');
});

it.each([
  ['rbac.h', `${HEADER}$0gid_t current(void);\n`],
  ['rbac.h', `${HEADER}#define $0RBAC_ROLE_MASK 0xffffff\n`],
  ['group', '$0wheel:*:0:root\n'],
  ['sudoers', '$0net_route_role_ ALL = ALL\n'],
])('stays silent in %s: %j', (name, text) => {
  expect(hover({ [name]: text })).toBeUndefined();
});
