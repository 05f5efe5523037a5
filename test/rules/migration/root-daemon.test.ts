import { describe, expect, it } from 'vitest';
import { hostWith, newLines, without } from '../../support/migration';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'root-daemon';
const host = (text, files = {}) => hostWith({ 'rc.conf': `${text}\n`, ...files });

describe(rule, () => {
  it('gives a daemon a new user who holds its roles, of whatever scopes', () => {
    const files = host('mountd=YES', { passwd: 'root:*:0:0::/:/bin/sh\n+::::::\n' });
    const after = fixed(files, rule);
    expect(newLines(files, after)).toMatchObject({
      'rc.conf': ['mountd_user=_mountd'],
      'master.passwd': ['_mountd:*:200:200::0:0:mountd pseudo-user:/nonexistent:/sbin/nologin'],
      group: [
        'net_bind_privport_role_:*:805306370:_mountd',
        'net_nfs_export_role_:*:805306384:_mountd',
        'net_nfs_svc_role_:*:805306400:_mountd',
        'sys_filehandle_role_:*:1342177282:_mountd',
        '_mountd:*:200:',
      ],
    });
    expect(after.passwd).toMatch(/\n_mountd:\*:200:200:mountd pseudo-user:.*\n\+::::::\n$/);
  });

  it.each([
    [
      'nfs_server=YES\tnfsd_flags="-t 4" # NFS\nx=1',
      'nfs_server=YES\tnfsd_flags="-t 4" # NFS\nnfsd_user=_nfsd\nx=1',
    ],
    ['nfs_server=YES x="a\nb"', 'nfs_server=YES; nfsd_user=_nfsd x="a\nb"'],
    ['nfs_server=yes\nnfsd_user="root"', 'nfs_server=yes\nnfsd_user=_nfsd'],
    ['nfsd_user=\nnfs_server=YES', 'nfsd_user=_nfsd\nnfs_server=YES'],
    ['nfs_server=YES\nunset nfsd_user', 'nfs_server=YES\nunset nfsd_user\nnfsd_user=_nfsd'],
  ])('sets the user in %j', (before, after) => {
    const result = fixed(host(before), rule);
    expect(result['rc.conf']).toBe(`${after}\n`);
    expect(problemsOf(result)).toEqual([]);
  });

  it('names the groups for a chroot, which does not read the group file', () => {
    const files = host('nfs_server=YES\nnfsd_chroot=/var/nfs\nnfsd_groups="operator"');
    expect(newLines(files, fixed(files, rule))).toMatchObject({
      'rc.conf': ['nfsd_user=_nfsd', 'nfsd_group=_nfsd', 'nfsd_groups=operator,net_nfs_svc_role_'],
      group: ['_nfsd:*:200:'],
    });
  });

  it("uses the daemon's own account, but never one that can log in", () => {
    const withUser = (shell) => {
      const files = host('nfs_server=YES');
      return { ...files, 'master.passwd': `${files['master.passwd']}_nfsd:*:200:100::0:0::/:${shell}\n` };
    };
    const files = withUser('/sbin/nologin');
    expect(Object.keys(newLines(files, fixed(files, rule)))).toEqual(['group', 'rc.conf']);
    expect(fixed(withUser('/bin/sh'), rule)['master.passwd']).toMatch(/^_nfsd2:\*:201:201:/m);
  });

  it('leaves the defaults alone', () => {
    const files = host('nfs_server=YES', { 'defaults/rc.conf': 'nfs_server=NO nfsd_user=""\ncron=YES\n' });
    expect(findingsOf(files, { rule })).toHaveLength(1);
    expect(fixed(files, rule)['defaults/rc.conf']).toBe(files['defaults/rc.conf']);
  });

  it('knows a configured program by its name', () => {
    const programs = [{ path: '/usr/pkg/sbin/tiny-httpd', needs: ['KAUTH_REQ_NETWORK_BIND_PRIVPORT'] }];
    const files = hostWith({ 'rc.conf.d/tiny_httpd': 'tiny_httpd=YES' }, { programs });
    expect(fixed(files, rule)['rc.conf.d/tiny_httpd']).toBe('tiny_httpd=YES\ntiny_httpd_user=_tiny_httpd\n');
  });

  it('says that the user must be added where the policy has no passwd file', () => {
    expect(fixesOf(without(host('nfs_server=YES'), 'master.passwd'), rule)[0].title).toMatch(
      /add that user to the host/,
    );
  });

  it.each([
    'nfs_server=NO',
    'nfs_server=$x',
    'nfs_server=YES nfsd_user=ann',
    'nfs_server=YES nfsd_user=$x',
    'other=YES',
  ])('is quiet for %j', (text) => expect(findingsOf(host(text), { rule })).toEqual([]));

  it.each([
    ['ntpd=YES', /tests for uid 0/],
    ['altqd=YES', /root-only files/],
    ['hostapd=YES', /bpf/],
    ['inetd=YES', /amount to root/],
    ['ntpdate=YES ntpdate_user=ann', /start_cmd/],
    ['nfs_server=YES nfsd_chroot=$x', /what nfsd_chroot is/],
  ])('says why %j stays, and offers no fix', (text, reason) => {
    expect(findingsOf(host(text), { rule })[0].message).toMatch(reason);
    expect(fixesOf(host(text), rule)).toEqual([]);
  });
});
