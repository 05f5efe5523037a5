import { describe, expect, it } from 'vitest';
import { hoverAt } from '../../../server/src/features/hover';
import { programHover } from '../../../server/src/features/hover/program';
import { hostWith, hostWithSpec } from '../../support/migration';
import { cursorIn } from '../../support/policy';

function hover(files, provider = hoverAt) {
  const { policy, file, offset } = cursorIn(files);
  return provider(policy, file, offset)?.markdown;
}

describe('the hover of a program', () => {
  it('gives its actions, their roles and the evidence', () => {
    const markdown = hover(hostWith({ sudoers: 'ann ALL = /sbin/mk$0nod -m 600 *\n' }));
    expect(markdown).toMatch(
      /`KAUTH_SYSTEM_MKNOD`: role `RBAC_SYS_MKNOD`, group `sys_mknod_role_`[^]*Read from the source/,
    );
    expect(hover(hostWith({ sudoers: 'Cmnd_Alias M = /sbin/mod$0unload\n' }))).toMatch(
      /no role allows it[^]*Inferred/,
    );
  });

  it('resolves a relative name in a specification, and says what keeps it on root', () => {
    expect(hover(hostWithSpec('./usr/bin type=dir\n  pass$0wd'))).toMatch(
      /`\/usr\/bin\/passwd`[^]*No role can replace root/,
    );
  });

  it("shows a configured program's notes as text", () => {
    const programs = [{ path: '/opt/a', needs: ['KAUTH_NETWORK_ROUTE'], notes: '[x](y)' }];
    expect(hover(hostWith({ sudoers: 'ann ALL = /opt/$0a\n' }, { programs }))).toContain('\\[x\\](y)');
  });

  it.each([
    { sudoers: 'ann ALL = /bin/l$0s\n' },
    { sudoers: 'ann ALL = /sbin/mknod -m 6$000\n' },
    { sudoers: 'ann ALL = /bin/ki$0ll\n', 'rbac-policy.json': '{ "platform": "linux" }' },
  ])('is absent in %j', (files) => expect(hover(files, programHover)).toBeUndefined());
});

describe('the hover of a role', () => {
  it.each([
    hostWithSpec('./a gname=net_ro$0ute_role_'),
    hostWithSpec('./a gid=8053$006496'),
    hostWith({ 'rc.conf': 'a_groups="users,net_ro$0ute_role_"\n' }),
  ])('works in specifications and rc.conf', (files) => expect(hover(files)).toContain('RBAC_NET_ROUTE'));
});
