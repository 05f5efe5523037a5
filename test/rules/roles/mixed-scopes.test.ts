import { expect, it } from 'vitest';
import { fixed, problemsOf } from '../../support/policy';
import { ALTQ, MKNOD, NET_OPS, ROUTE } from '../../support/roles';

const rule = 'mixed-scopes';
const roles = ALTQ + ROUTE + MKNOD;

it.each([
  '(RBAC_NET_ALTQ | RBAC_SYS_MKNOD)',
  '((gid_t)(RBAC_NET_ALTQ | RBAC_SYS_MKNOD) | RBAC_NET_ROUTE)',
  '0x30000001 | 0x10000001',
])('reports %s, once', (value) => {
  expect(problemsOf({ 'rbac.h': `${roles}#define RBAC_NET_OPS ${value}\n` })).toEqual([
    'rbac.h:4 error mixed-scopes',
  ]);
});

it('is quiet within one scope', () => {
  expect(problemsOf({ 'rbac.h': roles + NET_OPS })).toEqual([]);
});

it('keeps the roles of one scope', () => {
  const header = `${roles}#define RBAC_NET_OPS (RBAC_NET_ALTQ | RBAC_SYS_MKNOD | RBAC_NET_ROUTE)\n`;
  expect(fixed({ 'rbac.h': header }, rule)['rbac.h']).toBe(roles + NET_OPS);
});
