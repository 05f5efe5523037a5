import { expect, it } from 'vitest';
import { fixed, problemsOf } from '../../support/policy';
import { ALTQ, NETROOT } from '../../support/roles';

const rule = 'role-scope-mismatch';

it("moves a role to its siblings' scope, with no finding on the super-role", () => {
  const files = { 'rbac.h': `#define RBAC_NET_ROUTE 0x50000080\n${ALTQ}${NETROOT}` };
  expect(problemsOf(files)).toEqual(['rbac.h:1 warning role-scope-mismatch']);
  expect(fixed(files, rule)['rbac.h']).toContain('RBAC_NET_ROUTE 0x30000002');
});

it('is quiet on scope bytes of our own choosing, and on first words that name no scope', () => {
  const header =
    '#define RBAC_NET_ALTQ 0x11000001\n#define RBAC_NET_ROUTE 0x11000002\n#define RBAC_CAN_A 0x12000001\n#define RBAC_CAN_B 0x13000001\n';
  expect(problemsOf({ 'rbac.h': header })).toEqual([]);
});
