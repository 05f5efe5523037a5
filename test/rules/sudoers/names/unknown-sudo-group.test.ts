import { GROUP, testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('unknown-sudo-group');

const host = (sudoers) => ({ sudoers: `${sudoers}\n`, group: GROUP });
const roles = (sudoers) => ({
  sudoers: `${sudoers}\n`,
  group: 'wheel:*:0:root\n',
  'rbac.h': '#define RBAC_SYS_MKNOD 0x50000010\n',
});

fires(host('%crwe ALL=/bin/ls'), 'crwe', 'directory service: did you mean "crew"?', { severity: 'info' });
fires(host('mira ALL=(root:logs) /bin/ls'), 'logs', 'add the group');
fires(host('%wheel ALL=/bin/ls'), 'wheel', 'not in the group file');
fires(host('mira ALL=(:sys_mknod_role_) /bin/ls'), 'sys_mknod_role_', 'define the role', {
  severity: 'warning',
});

quiet('%crwe ALL=/bin/ls');
quiet(host('%Crew, %:plugin, %Domain\\ Admins, %ops@acme.example ALL=/bin/ls'));
quiet(host('%wheel ALL=(ALL) ALL\n%admin ALL=(ALL) ALL\n%sudo ALL=(ALL:ALL) ALL'));
quiet({ sudoers: '%crwe ALL=/bin/ls\n', group: `${GROUP}+:::\n` });
quiet({ sudoers: '%crew ALL=/bin/ls\n', group: 'crew:*:0x14:\n' });

fixes(host('%crwe ALL=/bin/ls'), '%crew ALL=/bin/ls');
const rule = 'mira ALL=(:sys_mknod_role_) /sbin/mknod';
fixes(roles(rule), { ...roles(rule), group: 'wheel:*:0:root\nsys_mknod_role_:*:1342177296:\n' });
