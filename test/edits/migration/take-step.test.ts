import { describe, expect, it } from 'vitest';
import { statusOfStep, stepOfRole } from '../../../server/src/access/migration/plan';
import { markMigrated } from '../../../server/src/edits/migration/mark-migrated';
import { takeStep } from '../../../server/src/edits/migration/take-step';
import { roleNamed } from '../../../server/src/policy/roles/roles';
import { hostWith, hostWithSpec, newLines } from '../../support/migration';
import { changed, policyOf, problemsOf } from '../../support/policy';

function migrated(files, name) {
  const stepIn = (policy) => stepOfRole(policy, roleNamed(policy, name));
  const policy = policyOf(files);
  const after = changed(files, takeStep(policy, stepIn(policy)).changes);
  expect(statusOfStep(stepIn(policyOf(after)))).toBe('done');
  expect(problemsOf(after).filter((problem) => problem.includes('error'))).toEqual([]);
  return after;
}

const program = (name, ...needs) => ({ path: `/sbin/${name}`, needs: ['KAUTH_NETWORK_ROUTE', ...needs] });

describe('takeStep', () => {
  it('moves neighbours in one list with one runas', () => {
    const files = hostWith({ sudoers: 'ann ALL = /sbin/route, /usr/sbin/arp, /bin/ls, /sbin/route flush\n' });
    expect(migrated(files, 'net_route').sudoers).toBe(
      'ann ALL = (:net_route_role_) /sbin/route, /usr/sbin/arp, (root) /bin/ls, (:net_route_role_) /sbin/route flush\n',
    );
  });

  it('gives new roles names and bits of their own, after a last enumerator', () => {
    const programs = [
      program('a', 'KAUTH_SYSTEM_MKNOD'),
      program('b', 'KAUTH_SYSTEM_FILEHANDLE'),
      program('c', 'KAUTH_REQ_NETWORK_NFS_SVC'),
      program('route', 'KAUTH_REQ_NETWORK_NFS_EXPORT'),
    ];
    const files = hostWithSpec(programs.map(({ path }) => `.${path} mode=4555`).join('\n'), { programs });
    files['rbac.h'] = `enum {\n${files['rbac.h']
      .trim()
      .replace(/#define (\w+)/g, '\t$1 =')
      .replaceAll('\n', ',\n')}\n};\n`;
    const after = migrated(files, 'net_route');
    expect(newLines(files, after).group).toEqual([
      'prog_a_role_:*:1895825409:',
      'prog_b_role_:*:1895825410:',
      'net_c_role_:*:805306528:',
      'net_set1_role_:*:805306512:',
    ]);
    expect(after['rbac.h']).toMatch(
      /MKNOD = 0x50000010,\n\tRBAC_PROG_A = 0x71000001, .*\n\tRBAC_PROG_B = 0x71000002 \//,
    );
  });

  it('gives daemons users of their own', () => {
    const files = hostWith({ 'rc.conf': 'nfs_server=YES\nmountd=YES\n' });
    expect(migrated(files, 'net_nfs_svc').group).toMatch(
      /svc_role_:\*:805306400:_mountd,_nfsd\n[^]*_mountd:\*:200:\n_nfsd:\*:201:\n$/,
    );
  });

  it('takes along the unmigrated roles that a caller also needs, and their callers', () => {
    const roles = { notMigrated: ['net_open_sockraw', 'net_socket_rawsock', 'sys_mknod'] };
    const after = migrated(
      hostWithSpec('./sbin/ping mode=4555\n./sbin/ping6 mode=4555', { roles }),
      'net_socket_rawsock',
    );
    expect(after['mtree/base']).not.toContain('4555');
    expect(JSON.parse(after['rbac-policy.json']).roles.notMigrated).toEqual(['sys_mknod']);
  });
});

describe('markMigrated', () => {
  it('leaves the other parts of a super-role on the list', () => {
    const files = hostWith({ sudoers: 'ann ALL = /sbin/mknod\n' }, { roles: { notMigrated: ['sysroot'] } });
    files['rbac.h'] += '#define RBAC_SYSROOT 0x50000013\n';
    files.group += 'sysroot:*:1342177299:\n';
    const { roles } = JSON.parse(migrated(files, 'sys_mknod')['rbac-policy.json']);
    expect(roles.notMigrated).toEqual(['RBAC_SYS_TIME', 'RBAC_SYS_FILEHANDLE']);
  });

  it.each([
    ['["sys_mknod"]', '[]'],
    ['["sys_mknod", "sys_time"]', '["sys_time"]'],
    ['["sys_time", "sys_mknod", "RBAC_SYS_MKNOD"]', '["sys_time"]'],
    ['[\n  "sys_time",\n  "sys_mknod",\n  "net_route"\n]', '[\n  "sys_time",\n  "net_route"\n]'],
    ['[\n  "sys_time", // clock, later\n  "sys_mknod"\n]', '[\n  "sys_time" // clock, later\n  \n]'],
    ['["sys_mknod" /* a, b */, "sys_time"]', '[ /* a, b */ "sys_time"]'],
    ['["sys_mknod",]', '[]'],
  ])('takes sys_mknod off %j', (before, after) => {
    const configOf = (list) => `{ "roles": { "notMigrated": ${list}, "otherwise": "deny" } }`;
    const files = hostWith({ 'rbac-policy.json': configOf(before) });
    const policy = policyOf(files);
    expect(changed(files, markMigrated(policy, [roleNamed(policy, 'sys_mknod')]))['rbac-policy.json']).toBe(
      configOf(after),
    );
  });
});
