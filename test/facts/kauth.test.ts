import { describe, expect, it } from 'vitest';
import {
  covers,
  kauthCatalogue,
  kauthEntry,
  kauthScopeNamed,
  requestsOf,
} from '../../server/src/facts/kauth';
import { inferKauth, roleNameFor } from '../../server/src/facts/kauth-inference';

describe('the kauth catalogue', () => {
  it('has every action and request, each with a meaning', () => {
    expect([...kauthCatalogue().values()].filter(({ meaning }) => meaning !== '')).toHaveLength(244);
    expect(kauthEntry('KAUTH_REQ_NETWORK_BIND_ANYADDR')).toMatchObject({
      scope: 'network',
      action: 'KAUTH_NETWORK_BIND',
      inNetbsd5: false,
      inNetbsd10: true,
    });
    expect(requestsOf('KAUTH_NETWORK_NFS').map(({ name }) => name)).toEqual([
      'KAUTH_REQ_NETWORK_NFS_EXPORT',
      'KAUTH_REQ_NETWORK_NFS_SVC',
    ]);
    expect(kauthScopeNamed('KAUTH_SCOPE_DEVICE')).toBe('device');
  });

  it('lets an action cover its requests, and not the reverse', () => {
    const [action, request] = ['KAUTH_SYSTEM_MOUNT', 'KAUTH_REQ_SYSTEM_MOUNT_NEW'].map(kauthEntry);
    expect([covers(action, request), covers(request, action)]).toEqual([true, false]);
  });
});

describe('inferKauth', () => {
  it('gives back every privilege from the name that a new role for it gets', () => {
    for (const entry of kauthCatalogue().values()) {
      expect(inferKauth(roleNameFor(entry)), entry.name).toBe(entry.isPrivilege ? entry : undefined);
    }
  });

  it.each([
    ['net_open_sockraw', 'KAUTH_REQ_NETWORK_SOCKET_OPEN'],
    ['net_socket_rawsock', 'KAUTH_REQ_NETWORK_SOCKET_RAWSOCK'],
    ['sys_shutdown', 'KAUTH_SYSTEM_REBOOT'],
    ['sys_mount_new', 'KAUTH_REQ_SYSTEM_MOUNT_NEW'],
    ['sys_umount', 'KAUTH_REQ_SYSTEM_MOUNT_UNMOUNT'],
    ['system_time', 'KAUTH_SYSTEM_TIME'],
    ['sys_time_ntp_adjtime', 'KAUTH_REQ_SYSTEM_TIME_NTPADJTIME'],
    ['machdep_set_ldt', 'KAUTH_MACHDEP_LDT_SET'],
    ['proc_sched_setparam', 'KAUTH_PROCESS_SCHEDULER_SETPARAM'],
    ['role_dev_tty_sti', 'KAUTH_DEVICE_TTY_STI'],
    ['mknod', 'KAUTH_SYSTEM_MKNOD'],
  ])('%s is %s', (name, expected) => {
    expect(inferKauth(name)?.name).toBe(expected);
  });

  it.each([
    'net',
    'sys_new',
    'net_open',
    'net_mknod',
    'sys_mknod_bit',
    'net_route_read',
    'debug',
    'dev_tty',
    'constructor',
    '',
  ])('makes no guess for %j', (name) => {
    expect(inferKauth(name)).toBeUndefined();
  });
});
