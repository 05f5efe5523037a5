import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'accidental-aggregate';
const header = (...rest) => ({
  'rbac.h': `enum {\nRBAC_NET_ALTQ = 0x30000001,\nRBAC_NET_A,\n${rest.join(',\n')}\n};\n`,
});

it('names the roles that a counted value confers', () => {
  expect(findingsOf(header('RBAC_NET_ROUTE'), { rule })).toMatchObject([
    {
      severity: 'warning',
      at: 'rbac.h:4',
      text: 'RBAC_NET_ROUTE',
      message: expect.stringContaining('its holders get the roles "RBAC_NET_ALTQ" and "RBAC_NET_A"'),
    },
  ]);
});

it.each([
  'RBAC_NET_BOTH = 0x30000003',
  'RBAC_NETROOT',
  'RBAC_LAST',
  'RBAC_NET_END',
  'RBAC_ROLE_COUNT',
  'RBAC_NET_FIRST = RBAC_NET_ALTQ',
  'RBAC_MAX = 0x7fffffff',
])('draws no problem for %s', (enumerator) => {
  expect(problemsOf(header(enumerator))).toEqual([]);
});

it('takes a free bit, and keeps the value of the role that counts on from it', () => {
  expect(fixed(header('RBAC_NET_B', 'RBAC_NET_C'), rule)).toEqual(
    header('RBAC_NET_B = 0x30000008', 'RBAC_NET_C = 0x30000004'),
  );
});

it('has no fix that would hide the same mistake in the next enumerator', () => {
  expect(fixesOf(header('RBAC_NET_B = 0x30000004', 'RBAC_NET_C', 'RBAC_NET_D'), rule)).toEqual([]);
});
