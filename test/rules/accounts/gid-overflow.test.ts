import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'gid-overflow';

const header = (value) => `#define RBAC_NET_ALTQ 0x30000001\n#define RBAC_NET_ROUTE ${value}\n`;

it('names the limit and the consequence', () => {
  expect(findingsOf({ group: 'backup:*:4294967296:\n' })).toMatchObject([
    {
      severity: 'error',
      text: '4294967296',
      message:
        'gid 4294967296 is above GID_MAX (2147483647): NetBSD skips this line, so group "backup" does not exist; use a free gid in range',
    },
  ]);
});

it.each([
  ['netbsd', '2147483646', undefined],
  ['netbsd', '2147483647', 'warning'],
  ['netbsd', '2147483648', 'error'],
  ['netbsd', '-1', 'error'],
  ['netbsd', '9007199254740993', 'error'],
  ['linux', '4294967294', undefined],
  ['linux', '4294967295', 'warning'],
  ['linux', '4294967296', 'error'],
  ['openbsd', '4294967295', 'error'],
  ['macos', '-2', undefined],
])('on %s, gid %s is %s', (platform, gid, severity) => {
  const files = { group: `g:*:${gid}:\n`, passwd: `ann:*:1:${gid}::/:/bin/sh\n` };
  const severities = findingsOf(files, { rule, platform }).map((finding) => finding.severity);
  expect(severities).toEqual(severity ? [severity, severity] : []);
});

it('says that FreeBSD wraps round to wheel', () => {
  const [{ message }] = findingsOf({ group: 'wheel:*:0:\ng:*:4294967296:ann\n' }, { platform: 'freebsd' });
  expect(message).toContain('reads the gid as 0, so its members get the rights of group "wheel"');
});

it.each(['0x80000001', '(1u << 31 | 2)', '-5', '0x20000000000001'])('reports a role of %s', (value) => {
  expect(problemsOf({ 'rbac.h': header(value) })).toEqual(['rbac.h:2 error gid-overflow']);
});

it('reports a role, and not the aggregate that holds it', () => {
  const text = `${header('0xb0000002')}#define RBAC_NET_BOTH (RBAC_NET_ALTQ | RBAC_NET_ROUTE)\n`;
  expect(findingsOf({ 'rbac.h': text }, { rule })).toMatchObject([{ at: 'rbac.h:2' }]);
});

it('warns of sudoers gids, and not of uids', () => {
  const sudoers = '%#4294967296, %#20, #3000000000 ALL=(:#2147483648) /bin/ls\n';
  expect(findingsOf({ sudoers }, { rule })).toMatchObject([
    { severity: 'warning', text: '4294967296' },
    { severity: 'warning', text: '2147483648' },
  ]);
});

it("takes a gid that is no group's and no user's", () => {
  const files = { group: 'a:*:1000:\ng:*:-1:ann\n', passwd: 'ann:*:1:1001::/:/bin/sh\n' };
  expect(fixed(files, rule).group).toBe('a:*:1000:\ng:*:1002:ann\n');
  expect(fixesOf(files, rule)[0].safe).toBe(false);
});

it("takes the header's value for a role's group", () => {
  const files = { 'rbac.h': header('0x30000080'), group: 'net_route_role_:*:8053064960:\n' };
  expect(fixed(files, rule).group).toBe('net_route_role_:*:805306496:\n');
});

it('moves a role and its group to the next free bit', () => {
  const files = { 'rbac.h': header('0xb0000001'), group: 'net_route_role_:*:2952790017:\n' };
  expect(fixed(files, rule)).toEqual({
    'rbac.h': header('0x30000002'),
    group: 'net_route_role_:*:805306370:\n',
  });
});

it("prefers the gid that the role's group has", () => {
  const files = { 'rbac.h': header('0x300000800'), group: 'net_route_role_:*:805306496:\n' };
  expect(fixed(files, rule)['rbac.h']).toBe(header('0x30000080'));
});

it('gives a role bit to a role group with no header', () => {
  const group = 'net_altq_role_:*:805306369:\nnet_route_role_:*:8053064960:\n';
  expect(fixed({ group }, rule).group).toContain('net_route_role_:*:805306370:');
});

it.each([
  ['0x80000000', 'RBAC_SCOPE_NET'],
  ['0x130000000', 'RBAC_SCOPE_NET'],
  ['0x80', '(RBAC_SCOPE_NET << 24)'],
])('reports the scope constant %s once, and not each of its roles', (value, scope) => {
  const roles = `#define RBAC_NET_ALTQ (${scope} | 1)\n#define RBAC_NET_ROUTE (${scope} | 2)\n`;
  expect(
    findingsOf({ 'rbac.h': `#define RBAC_SCOPE_NET ${value}\n${roles}` }).filter(
      ({ severity }) => severity !== 'info',
    ),
  ).toMatchObject([{ rule: 'gid-overflow', text: value, related: ['rbac.h:2', 'rbac.h:3'] }]);
});
