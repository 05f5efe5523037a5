import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'too-many-groups';

const teams = (count) => Array.from({ length: count }, (_, n) => `team${n + 1}:*:${2101 + n}:ann\n`).join('');
const passwd = 'ann:*:1000:100::/:/bin/sh\n';
const header =
  '#define RBAC_NET_ALTQ 0x30000001\n#define RBAC_NET_NFS_SVC 0x30000020\n#define RBAC_NET_ROUTE 0x30000080\n';
const roles =
  'net_altq_role_:*:805306369:ann,bob\nnet_nfs_svc_role_:*:805306400:ann\nnet_route_role_:*:805306496:ann\n';
const files = { 'rbac.h': header, passwd, group: teams(13) + roles };

it('names the groups and roles that login drops', () => {
  expect(findingsOf(files, { rule })).toMatchObject([
    {
      severity: 'error',
      at: 'group:16',
      message:
        '"ann" has 17 groups, the primary one included, and NetBSD keeps 16: login silently drops "net_route_role_", and so role RBAC_NET_ROUTE; combine roles of one scope into an aggregate',
    },
  ]);
});

it('leaves 15 places beside the primary group, which may be listed too', () => {
  expect(findingsOf({ passwd, group: `${teams(15)}users:*:100:ann\n` }, { rule })).toEqual([]);
  expect(findingsOf({ passwd, group: teams(16) }, { rule, platform: 'freebsd' })).toEqual([]);
});

it('only warns where an unknown primary group decides', () => {
  expect(problemsOf({ group: teams(16) })).toEqual(['group:16 warning too-many-groups']);
  expect(problemsOf({ group: teams(17) })).toEqual(['group:16 error too-many-groups']);
});

it('is an info about NFS on Linux', () => {
  expect(findingsOf({ passwd, group: teams(16) }, { rule, platform: 'linux' })).toEqual([]);
  expect(findingsOf({ passwd, group: teams(17) }, { rule, platform: 'linux' })).toMatchObject([
    { severity: 'info', message: expect.stringContaining('NFS with AUTH_SYS') },
  ]);
});

it('moves the user to a new aggregate', () => {
  const result = fixed(files, rule);
  expect(result['rbac.h']).toContain('(RBAC_NET_ALTQ | RBAC_NET_NFS_SVC | RBAC_NET_ROUTE)');
  expect(result.group).toBe(`${teams(13)}${roles.replace(/ann,?/g, '')}net_set1_role_:*:805306529:ann\n`);
});

it('uses an aggregate that exists', () => {
  const result = fixed(
    {
      ...files,
      'rbac.h': `${header}#define RBAC_NETROOT 0x300000a1\n`,
      group: `${files.group}netroot:*:805306529:\n`,
    },
    rule,
  );
  expect(result.group).toMatch(/805306496:\nnetroot:\*:805306529:ann\n$/);
});

it('keeps the user in groups that sudoers names, or says what is lost', () => {
  const sudoers = '%net_route_role_ ALL=(root) /sbin/route\n';
  expect(fixed({ ...files, sudoers }, rule).group).toContain('net_route_role_:*:805306496:ann');
  const [fix] = fixesOf({ ...files, sudoers: `%net_altq_role_, ${sudoers}` }, rule);
  expect(fix).toMatchObject({ safe: false, title: expect.stringContaining('no longer apply') });
});

it('suggests no aggregate where no two roles share a scope', () => {
  const group = `${teams(14)}net_route_role_:*:805306496:ann\nsys_mknod_role_:*:1342177296:ann\n`;
  expect(findingsOf({ passwd, group }, { rule })[0].message).toMatch(
    /RBAC_SYS_MKNOD; take the user out of 1 group$/,
  );
});
