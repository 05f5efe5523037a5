import { expect, it } from 'vitest';
import { isRoleHeader } from '../../../server/src/policy/roles/is-role-header';
import { parseHeader } from '../../../server/src/syntax/header/parse';

function judge(name, ...defines) {
  const text = defines.map((define) => `#define ${define}\n`).join('');
  return isRoleHeader({ kind: 'header', path: `/src/${name}`, text, tree: parseHeader(text) }, 'RBAC_');
}

it.each([
  ['any.h', 'RBAC_ANYTHING 0x11000001', 'RBAC_COUNT 1'],
  ['any.h', 'RBAC_SYS_MKNOD 0xd0000010'],
  ['any.h', 'RBAC_SYS_MKNOD (0x50000000 |'],
  ['any.h', 'RBAC_NET_CUSTOM (RBAC_SCOPE_NET | 1)'],
  ['any.h', 'RBAC_SCOPE_NET (0x30 << 24)'],
  ['any.h', 'RBAC_PING SOON /* @kauth KAUTH_NETWORK_SOCKET */'],
  ['rbac.h', 'RBAC_H 1', 'RBAC_BIG 0x80000001'],
  ['rbac.h', 'RBAC_NEW (0x30000000 | SOON)'],
])('accepts %s with %s', (...header) => {
  expect(judge(...header)).toBe(true);
});

it.each([
  ['rbac.h', 'OTHER 0x30000001'],
  ['rbac.h', 'RBAC_READ 0x1', 'RBAC_ADMIN 0x80000000', 'RBAC_ALL 0x7fffffff', 'RBAC_HIGH (1 << 24)'],
  ['rbac.h', 'RBAC_ERR -1', 'RBAC_API MY_EXPORT', 'RBAC_MAGIC 0x52424143'],
  ['rbac.h', "RBAC_DEV_RESET _IO('r', 1)", 'RBAC_DEV_PATH "/dev/rbac"'],
  ['rbac.h', 'RBAC_SCOPE_SYSTEM 1', 'RBAC_SYS_MOUNT 2'],
  ['flags.h', 'RBAC_ENABLED 0x80000000'],
])('refuses %s with %s', (...header) => {
  expect(judge(...header)).toBe(false);
});
