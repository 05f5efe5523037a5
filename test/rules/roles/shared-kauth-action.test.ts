import { expect, it } from 'vitest';
import { findingsOf } from '../../support/policy';
import { ROUTE } from '../../support/roles';

const rule = 'shared-kauth-action';

it('reports the second role on an action', () => {
  const header = `${ROUTE}#define RBAC_NET_X 0x30000001 /* @kauth KAUTH_NETWORK_ROUTE */\n`;
  expect(findingsOf({ 'rbac.h': header }, { rule })).toMatchObject([
    { at: 'rbac.h:2', text: 'KAUTH_NETWORK_ROUTE', related: ['rbac.h:1'] },
  ]);
});

it('is quiet on an action beside one of its requests', () => {
  expect(
    findingsOf(
      { 'rbac.h': '#define RBAC_SYS_MOUNT 0x50000001\n#define RBAC_SYS_MOUNT_NEW 0x50000002\n' },
      { rule },
    ),
  ).toEqual([]);
});

it("is quiet on a program's own role, whose actions cross scopes", () => {
  const header = `${ROUTE}#define RBAC_PROG_X 0x60000001 /* @kauth KAUTH_NETWORK_ROUTE KAUTH_SYSTEM_MKNOD */\n`;
  expect(findingsOf({ 'rbac.h': header }, { rule })).toEqual([]);
});
