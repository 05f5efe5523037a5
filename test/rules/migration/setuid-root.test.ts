import { describe, expect, it } from 'vitest';
import { hostWith, hostWithSpec, newLines, SPEC_HEAD, without } from '../../support/migration';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'setuid-root';
const PING = './sbin/ping mode=4555';
const migrated = (files) => newLines(files, fixed(files, rule));

describe(rule, () => {
  it.each([
    ['./sbin/ping mode=4555 gname=wheel', './sbin/ping mode=2555 gname=net_open_sockraw_role_'],
    ['./sbin/ping gid=0 mode=04555 # raw', './sbin/ping gname=net_open_sockraw_role_ mode=02555 # raw'],
    ['./sbin/ping mode=u=rxs,go=rx uid=0', './sbin/ping mode=2555 uid=0 gname=net_open_sockraw_role_'],
    ['/set mode=4511\n./sbin/ping # raw', './sbin/ping mode=2511 gname=net_open_sockraw_role_ # raw'],
    ['./sbin type=dir\n  ping mode=4555', '  ping mode=2555 gname=net_open_sockraw_role_'],
    [
      './sbin/ping mode=6555 gname=net_open_sockraw_role_',
      './sbin/ping mode=2555 gname=net_open_sockraw_role_',
    ],
  ])('makes %j setgid to its role', (entry, line) => {
    expect(migrated(hostWithSpec(entry))).toEqual({ 'mtree/base': [line] });
  });

  it.each([
    './sbin/ping mode=0555',
    './sbin/ping mode=4555 uname=ann',
    './sbin/ping mode=4555\n./sbin/ping mode=0555',
    './spool type=dir mode=4755',
    './sbin/ping mode=2555 gname=net_open_sockraw_role_',
  ])('is quiet for %j', (entry) => expect(findingsOf(hostWithSpec(entry), { rule })).toEqual([]));

  it('is quiet in a policy without roles', () => {
    expect(findingsOf({ 'mtree/base': SPEC_HEAD + PING })).toEqual([]);
  });

  it.each([
    ['./usr/sbin/mrinfo mode=4555', /tests for uid 0/],
    ['./usr/bin/chfn mode=4555', /root-only files \(the password database\)/],
    ['./usr/bin/newgrp mode=4555', /amount to root/],
    ['./sbin/ping mode=4550 gname=operator', /"operator", which decides who may run it/],
    ['./sbin/ping mode=4775', /may overwrite it/],
    ['./sbin/ping mode=6555 gname=operator', /already its setgid group/],
    ['./sbin/umount mode=4555', /no role allows KAUTH_REQ_SYSTEM_MOUNT_UNMOUNT/],
    ['./sbin/other mode=4555', /not known/],
  ])('says why %j stays, and offers no fix', (entry, reason) => {
    expect(findingsOf(hostWithSpec(entry), { rule })[0].message).toMatch(reason);
    expect(fixesOf(hostWithSpec(entry), rule)).toEqual([]);
  });

  it('changes every specification that lists the file', () => {
    const files = hostWithSpec(PING, {}, { 'mtree/other': `${SPEC_HEAD}${PING}\n` });
    expect(Object.keys(migrated(files))).toEqual(['mtree/base', 'mtree/other']);
  });

  it("adds the role's group if it is missing, and refuses one with another gid", () => {
    const { group } = hostWith({});
    const missing = hostWithSpec(PING, {}, { group: group.replace(/net_open_sockraw.*\n/, '') });
    expect(migrated(missing).group).toEqual(['net_open_sockraw_role_:*:805306432:']);
    expect(fixesOf(hostWithSpec(PING, {}, { group: group.replace('805306432', '77') }), rule)).toEqual([]);
  });

  it('creates an aggregate for roles of one scope, and uses it again', () => {
    const files = hostWithSpec('./sbin/ping6 mode=4555\n./usr/sbin/traceroute6 mode=4555');
    const once = fixed(files, rule);
    expect(newLines(files, once)).toEqual({
      'rbac.h': ['#define RBAC_NET_PING6 (RBAC_NET_OPEN_SOCKRAW | RBAC_NET_SOCKET_RAWSOCK)'],
      group: ['net_ping6_role_:*:805306944:'],
      'mtree/base': ['./sbin/ping6 mode=2555 gname=net_ping6_role_'],
    });
    expect(migrated(once)).toEqual({
      'mtree/base': ['./usr/sbin/traceroute6 mode=2555 gname=net_ping6_role_'],
    });
    expect(problemsOf(once)).toEqual([]);
  });

  it('creates a dedicated role across scopes, which no super-role holds', () => {
    const files = hostWithSpec('./usr/sbin/ntpdate mode=4555');
    expect(findingsOf(files, { rule })[0].message).toMatch(/one gid cannot hold them/);
    expect(migrated(files)).toEqual({
      'rbac.h': [
        '#define RBAC_PROG_NTPDATE 0x71000001 /* @kauth KAUTH_REQ_SYSTEM_TIME_SYSTEM @kauth KAUTH_REQ_SYSTEM_TIME_ADJTIME @kauth KAUTH_REQ_NETWORK_BIND_PRIVPORT */',
      ],
      group: ['prog_ntpdate_role_:*:1895825409:'],
      'mtree/base': ['./usr/sbin/ntpdate mode=2555 gname=prog_ntpdate_role_'],
    });
    expect(fixesOf(without(files, 'rbac.h'), rule)).toEqual([]);
  });

  it('takes third-party programs from the configuration', () => {
    const withProgram = (program) =>
      hostWithSpec('./sbin/fping mode=4555', { programs: [{ path: '/sbin/fping', ...program }] });
    const needs = ['KAUTH_REQ_NETWORK_SOCKET_OPEN'];
    expect(migrated(withProgram({ needs }))['mtree/base']).toEqual([
      './sbin/fping mode=2555 gname=net_open_sockraw_role_',
    ]);
    expect(fixesOf(withProgram({ needs, requiresRoot: true }), rule)).toEqual([]);
    expect(fixesOf(withProgram({ needs: [...needs, 'KAUTH_NOTHING'] }), rule)).toEqual([]);
  });

  it('does not join roles that are kept apart', () => {
    const separationOfDuties = [{ roles: ['net_open_sockraw', 'net_socket_rawsock'] }];
    expect(fixesOf(hostWithSpec('./sbin/ping6 mode=4555', { separationOfDuties }), rule)).toEqual([]);
  });

  describe('while its role is not migrated', () => {
    const roles = { notMigrated: ['net_open_sockraw'] };

    it('moves the role and all its callers together', () => {
      const after = fixed(hostWithSpec(`${PING}\n./usr/sbin/traceroute mode=4555`, { roles }), rule);
      expect(findingsOf(after, { rule })).toEqual([]);
      expect(JSON.parse(after['rbac-policy.json']).roles).toEqual({ notMigrated: [] });
    });

    it('waits for a caller that cannot move, unless that holds the role too', () => {
      const files = hostWithSpec(`${PING}\n./usr/sbin/mrinfo mode=4555`, { roles });
      expect(findingsOf(files, { rule })[0].message).toMatch(/must wait.*mrinfo/);
      expect(fixesOf(files, rule)).toEqual([]);
      const holding = hostWithSpec(`${PING}\n./usr/sbin/mrinfo mode=6555 gname=net_open_sockraw_role_`, {
        roles,
      });
      expect(problemsOf(fixed(holding, rule))).toEqual([]);
    });
  });
});
