import { describe, expect, it } from 'vitest';
import { hostWith, hostWithSpec } from '../../support/migration';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'unmigrated-caller';
const tracked = { roles: { notMigrated: [] } };
const sudoers = 'ann ALL = /sbin/mknod\nbob ALL = /sbin/mknod\n';

describe(rule, () => {
  it('lists the callers of a migrated role that rely on root', () => {
    expect(findingsOf(hostWith({ sudoers }, tracked), { rule })).toMatchObject([
      { severity: 'warning', text: 'RBAC_SYS_MKNOD', related: ['sudoers:1', 'sudoers:2'] },
    ]);
  });

  it('is quiet where migration is not tracked, or the role is still to come', () => {
    expect(findingsOf(hostWith({ sudoers }), { rule })).toEqual([]);
    expect(
      findingsOf(hostWith({ sudoers }, { roles: { notMigrated: ['sys_mknod_role_'] } }), { rule }),
    ).toEqual([]);
  });

  it("counts root's own membership for sudo, but not for a setuid program", () => {
    const group = hostWith({}).group.replace(/_role_:.*/g, '$&root');
    const found = findingsOf(hostWithSpec('./sbin/ping mode=4555', tracked, { sudoers, group }), { rule });
    expect(found.map(({ text }) => text)).toEqual(['RBAC_NET_OPEN_SOCKRAW']);
  });

  it('moves every caller, or puts the role back on the list', () => {
    const files = hostWith({ sudoers }, tracked);
    expect(problemsOf(fixed(files, rule, { title: /^Move 2 callers/ }))).toEqual([]);
    expect(fixed(files, rule, { title: /^List/ })['rbac-policy.json']).toContain('RBAC_SYS_MKNOD');
  });

  it('has no fix where each would break a caller', () => {
    const entries = './sbin/ping mode=2555 gname=net_open_sockraw_role_\n./usr/sbin/mrinfo mode=4555';
    expect(fixesOf(hostWithSpec(entries, tracked), rule)).toEqual([]);
  });
});
