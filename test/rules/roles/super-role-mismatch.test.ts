import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';
import { ALTQ, altq, NETROOT, netroot, ROUTE, route } from '../../support/roles';

const rule = 'super-role-mismatch';

it.each([
  ['0x30000001', /misses 1 role: its holders do not get the role "RBAC_NET_ROUTE"/],
  ['0x30000083', /has bit 1,/],
  ['0x50000081', /is in scope 0x50/],
])('corrects %s, and its group', (value, message) => {
  const files = {
    'rbac.h': `${ALTQ}${ROUTE}#define RBAC_NETROOT ${value}\n`,
    group: `${altq()}${route()}netroot:*:${Number(value)}:\n`,
  };
  expect(findingsOf(files, { rule })).toMatchObject([{ message: expect.stringMatching(message) }]);
  expect(fixed(files, rule)).toEqual({
    'rbac.h': ALTQ + ROUTE + NETROOT,
    group: altq() + route() + netroot(),
  });
});

it('keeps a list of roles a list', () => {
  const header = `${ALTQ}${ROUTE}#define RBAC_NET_ROOT (RBAC_NET_ALTQ)\n`;
  expect(fixed({ 'rbac.h': header }, rule)['rbac.h']).toContain('(RBAC_NET_ALTQ | RBAC_NET_ROUTE)');
});

it('is quiet on a bit whose role has a broken value', () => {
  expect(findingsOf({ 'rbac.h': `${ALTQ}#define RBAC_NET_ROUTE (X | 128)\n${NETROOT}` }, { rule })).toEqual(
    [],
  );
});
