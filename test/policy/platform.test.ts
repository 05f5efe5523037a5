import { expect, it } from 'vitest';
import { policyOf } from '../support/policy';

const header = '#define RBAC_SYS_MKNOD 0x50000010\n';

it.each([
  ['linux', { group: 'crew:x:2100:\n' }],
  ['linux', { passwd: 'ann:x:1000:1000::/home/ann:/bin/sh\n' }],
  ['linux', { group: 'root:*:0:\ndaemon:*:1:\n' }],
  ['linux', { sudoers: '%sudo\tALL=(ALL:ALL) ALL\n' }],
  ['linux', { sudoers: 'ann ALL = /usr/bin/systemctl restart web\n' }],
  ['netbsd', { group: 'crew:x:2100:\n', 'rbac.h': header }],
  ['netbsd', { group: 'sys_mknod_role_:x:1342177296:\n' }],
  ['netbsd', { sudoers: '@includedir /usr/pkg/etc/sudoers.d\n' }],
  ['freebsd', { group: '# $FreeBSD$\n#\nwheel:*:0:root\n' }],
  ['freebsd', { group: 'wheel:*:0:root\nhast:*:845:\n' }],
  ['freebsd', { sudoers: '@includedir /usr/local/etc/sudoers.d\n' }],
  ['openbsd', { group: 'wheel:*:0:root\n_shadow:*:65:\n' }],
  ['macos', { group: '##\n# Accounts come from Open Directory.\n##\nwheel:*:0:root\n' }],
  ['macos', { passwd: 'nobody:*:-2:-2::/var/empty:/usr/bin/false\n' }],
  ['macos', { sudoers: '#includedir /private/etc/sudoers.d\n' }],
])('detects %s in %j', (platform, files) => {
  expect(policyOf(files)).toMatchObject({ platform, platformSource: 'detected' });
});

it.each([
  { group: 'wheel:*:0:root\nstaff:*:20:\npasted:x:30:\n' },
  { sudoers: '%wheel ALL=(ALL) ALL\n' },
  { group: 'wheel:*:0:root\n', sudoers: '%sudo ALL=(ALL) ALL\n' },
])('leaves the default for %j', (files) => {
  expect(policyOf(files)).toMatchObject({ platform: 'netbsd', platformSource: 'default' });
});
