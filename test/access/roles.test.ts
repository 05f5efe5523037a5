import { describe, expect, it } from 'vitest';
import { abilityNamed } from '../../server/src/access/answers/ability';
import { can, whoCan } from '../../server/src/access/answers/decide';
import { accessOf } from '../../server/src/access/answers/user-access';
import { accountNamed } from '../../server/src/access/match/accounts';
import { policyOf } from '../support/policy';

const FILES = {
  'rbac.h': `#define RBAC_NET_ROUTE 0x30000080
#define RBAC_NET_OPEN_SOCKRAW 0x30000040
#define RBAC_NETROOT 0x300000c0
#define RBAC_SYS_MKNOD 0x50000010
#define RBAC_SYS_MOUNT_UPDATE 0x50000040
`,
  passwd: 'root:*:0:0:::\nagc:*:1000:1000:::\nann:*:1001:805306560:::\nbob:*:1002:100:::\n',
  group: `wheel:*:0:root
netroot:*:805306560:
net_route_role_:*:805306496:bob
net_open_sockraw_role_:*:805306432:bob
sys_mknod_role_:*:1342177296:agc
sys_mount_update_role_:*:1342177344:agc
`,
};
const withRoles = (roles) => ({ 'rbac-policy.json': JSON.stringify({ roles }) });

function ask(user, what, more = {}, circumstances = {}) {
  const policy = policyOf({ ...FILES, ...more });
  return can(policy, user, abilityNamed(policy, what), circumstances);
}

describe('a role', () => {
  it.each(['RBAC_SYS_MKNOD', 'sys_mknod', 'sys_mknod_role_', 'KAUTH_SYSTEM_MKNOD'])(
    '%s refuses root and allows its member, as in the paper',
    (what) => {
      const sudoers = 'root ALL = (ALL) ALL\n';
      expect(ask('root', what, { sudoers })).toMatchObject({ verdict: 'denied', secmodel: 'deny' });
      expect(ask('agc', what, { sudoers })).toMatchObject({ verdict: 'allowed', secmodel: 'allow' });
    },
  );

  it('comes through an aggregate as primary group', () => {
    expect(ask('ann', 'net_route').chain[1].text).toBe('"ann" has the primary group "netroot"');
    expect(ask('ann', 'net_route').verdict).toBe('allowed');
  });

  it('needs the scope byte as well as the bit', () => {
    expect(ask('agc', 'net_open_sockraw').verdict).toBe('denied');
  });

  it('that is an aggregate may be made up of its parts', () => {
    expect(ask('bob', 'netroot').verdict).toBe('allowed');
  });

  it.each([
    [14, 'allowed', 'group'],
    [15, 'denied', 'cut'],
  ])('after %i other groups is %s', (count, verdict, kind) => {
    const others = Array.from({ length: count }, (_, index) => `g${index}:*:${200 + index}:agc\n`).join('');
    const answer = ask('agc', 'sys_mknod', { group: others + FILES.group });
    expect([answer.verdict, answer.chain[1].kind]).toEqual([verdict, kind]);
  });

  it('that is not yet migrated is for uid 0 only', () => {
    const config = withRoles({ notMigrated: ['RBAC_SYS_MKNOD', 'netroot'] });
    expect(ask('root', 'sys_mknod', config).verdict).toBe('allowed');
    expect(ask('agc', 'KAUTH_SYSTEM_MKNOD', config).verdict).toBe('denied');
    expect(ask('bob', 'net_route', config).verdict).toBe('denied');
  });

  it('leaves root to the other models if it defers', () => {
    const config = withRoles({ otherwise: 'defer' });
    expect(ask('bob', 'sys_mknod', config)).toMatchObject({ verdict: 'denied', secmodel: 'defer' });
    expect(ask('root', 'sys_mknod', config)).toMatchObject({ verdict: 'unknown', secmodel: 'defer' });
  });

  it('cannot be told without a group file', () => {
    const policy = policyOf({ 'rbac.h': FILES['rbac.h'] });
    expect(can(policy, 'agc', abilityNamed(policy, 'sys_mknod')).verdict).toBe('unknown');
  });

  it('notes securelevel and booting', () => {
    const notes = ask('agc', 'sys_mount_update').notes.map(({ text }) => text);
    expect(notes).toEqual([expect.stringContaining('securelevel 2'), expect.stringContaining('boots')]);
  });

  it('for one request allows only part of its action', () => {
    const { verdict, notes } = ask('agc', 'KAUTH_SYSTEM_MOUNT');
    expect([verdict, notes[0].text]).toEqual([
      'denied',
      'only part of it is allowed: KAUTH_REQ_SYSTEM_MOUNT_UPDATE',
    ]);
  });
});

describe('through sudo', () => {
  it.each([
    ['bob ALL = (:sys_mknod_role_) /sbin/mknod', ['with group "sys_mknod_role_"']],
    ['bob ALL = (:#1342177296) /sbin/mknod', ['with group "sys_mknod_role_"']],
    ['bob ALL = (agc) /sbin/mknod', ['as user "agc"']],
    ['bob ALL = (%sys_mknod_role_) /sbin/mknod', ['as user "agc"']],
    ['bob ALL = (ALL) ALL', ['as user "agc"']],
    ['bob ALL = (ALL, !agc) ALL', []],
    ['bob ALL = ALL', []],
    ['bob ALL = (agc) /sbin/mknod\nbob ALL = (ALL) !ALL', []],
    ['bob ALL = (agc) NOTAFTER=2020010100Z ALL', []],
  ])('%j gives %j, but not the role itself', (line, routes) => {
    const { verdict, throughSudo } = ask('bob', 'sys_mknod', { sudoers: `${line}\n` });
    expect([verdict, throughSudo.map(({ text }) => text)]).toEqual(['denied', routes]);
  });

  it('is what a question with a user or group to run as is about', () => {
    const more = { sudoers: 'bob ALL = (:sys_mknod_role_) /sbin/mknod\n' };
    expect(ask('bob', 'sys_mknod', more, { asGroup: 'sys_mknod_role_' }).verdict).toBe('allowed');
    expect(ask('bob', 'sys_mknod', more, { as: 'agc' }).verdict).toBe('denied');
  });

  it('is marked in who-can and in access', () => {
    const policy = policyOf({ ...FILES, sudoers: 'bob ALL = (:sys_mknod_role_) /sbin/mknod\n' });
    const listed = whoCan(policy, abilityNamed(policy, 'sys_mknod'));
    expect(listed.map(({ user, verdict }) => `${user} ${verdict}`)).toEqual(['agc allowed', 'bob denied']);
    const { roles } = accessOf(policy, accountNamed(policy, 'bob'));
    expect(roles.map(({ role, how }) => `${role} ${how}`)).toEqual([
      'net_route login',
      'net_open_sockraw login',
      'sys_mknod sudo',
    ]);
  });
});
