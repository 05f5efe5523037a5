import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../support/policy';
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

const withComment = (name, comment) => `#define RBAC_${name} 0x30000001 /* ${comment} */\n`;

it.each([
  ['@kauth KAUTH_NETWORK_ROUTE', '@kauth KAUTH_NETWORK_ALTQ'],
  ['@kauth KAUTH_NETWORK_ROUTE, KAUTH_NETWORK_NFS', '@kauth KAUTH_NETWORK_NFS'],
  ['@kauth KAUTH_NETWORK_NFS @kauth KAUTH_NETWORK_ROUTE Queues', '@kauth KAUTH_NETWORK_NFS Queues'],
])('mends %s, whichever role comes first', (before, after) => {
  for (const around of [(line) => ROUTE + line, (line) => line + ROUTE]) {
    const files = fixed({ 'rbac.h': around(withComment('NET_ALTQ', before)) }, 'shared-kauth-action');
    expect(files['rbac.h']).toBe(around(withComment('NET_ALTQ', after)));
  }
});

it('has no fix that guesses an action, or widens one', () => {
  const unnamed = ROUTE + withComment('NET_QUEUE', '@kauth KAUTH_NETWORK_ROUTE');
  const narrowed =
    '#define RBAC_NET_NFS_SVC 0x30000020\n' +
    withComment('NET_QUEUE', '@kauth KAUTH_NETWORK_NFS KAUTH_REQ_NETWORK_NFS_SVC KAUTH_NETWORK_ALTQ');
  for (const header of [unnamed, narrowed])
    expect(fixesOf({ 'rbac.h': header }, 'shared-kauth-action')).toEqual([]);
});
