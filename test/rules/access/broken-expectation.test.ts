import { expect, it } from 'vitest';
import { expecting } from './expecting';

const RESTART = { user: 'ann', can: '/sbin/service web restart' };
const MOUNT = { only: ['ann', 'bob'], can: 'KAUTH_SYSTEM_MOUNT' };

it.each([
  [RESTART, 'ann ALL = ALL\nann ALL = !/sbin/service', 'sudoers:2'],
  [RESTART, 'bob ALL = ALL', 'rbac-policy.json:1'],
  [{ ...RESTART, password: false }, 'ann ALL = NOPASSWD: ALL\n%users ALL = ALL', 'sudoers:2'],
  [{ ...RESTART, password: true }, 'Defaults !authenticate\nann ALL = ALL', 'sudoers:1'],
  [{ user: 'cat', cannot: '/bin/sh', as: 'ann' }, 'cat ALL = (ALL) ALL', 'sudoers:1'],
  [{ user: 'bob', cannot: 'sys_mount' }, '', 'group:3'],
  [{ ...MOUNT, only: ['ann'] }, '', 'group:3'],
  [MOUNT, 'cat ALL = (:sys_mount_role_) /sbin/mount', 'sudoers:1'],
  [{ only: ['ann'], can: '/sbin/mount' }, '# all\nALL ALL = /sbin/mount', 'sudoers:2'],
])('%j is broken by %j at %s', (expectation, sudoers, at) => {
  expect(expecting(expectation, sudoers).where).toEqual([`${at} broken-expectation`]);
});

it.each([
  [{ ...RESTART, password: false, host: 'web1' }, 'ann web1 = NOPASSWD: /sbin/service web *'],
  [MOUNT, 'root ALL = (ALL : ALL) ALL'],
  [{ ...MOUNT, throughSudo: false }, 'cat ALL = (ALL) ALL'],
  [{ only: ['ann'], can: '/sbin/mount' }, 'root, ann, %admin ALL = ALL'],
])('%j holds under %j', (expectation, sudoers) => {
  expect(expecting(expectation, sudoers).where).toEqual([]);
});

it('stands in the drop-in that is responsible, and names everyone once', () => {
  const more = { 'sudoers.d/ops': '%users ALL = ALL\n' };
  expect(
    expecting({ name: 'mounts', only: ['ann'], can: '/sbin/mount' }, '@includedir sudoers.d', more),
  ).toEqual({
    where: ['sudoers.d/ops:1 broken-expectation'],
    messages: [
      '"bob" and "cat" can run "/sbin/mount": that breaks the expectation "mounts": change this line, or the expectation',
    ],
  });
});
