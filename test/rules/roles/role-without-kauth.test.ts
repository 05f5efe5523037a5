import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';
import { ALTQ, NET_OPS, ROUTE } from '../../support/roles';

const rule = 'role-without-kauth';

it('annotates a role whose name is close to an action', () => {
  const files = { 'rbac.h': '#define RBAC_NET_ROUTES 0x30000080\n' };
  expect(findingsOf(files, { rule })).toMatchObject([{ severity: 'info', text: 'RBAC_NET_ROUTES' }]);
  expect(fixed(files, rule)['rbac.h']).toBe(
    '#define RBAC_NET_ROUTES 0x30000080 /* @kauth KAUTH_NETWORK_ROUTE */\n',
  );
});

it('is quiet on inferred actions and on aggregates', () => {
  expect(findingsOf({ 'rbac.h': ALTQ + ROUTE + NET_OPS }, { rule })).toEqual([]);
});
