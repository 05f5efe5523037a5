import { expect, it } from 'vitest';
import { findingsOf, fixed, problemsOf } from '../../support/policy';
import { ALTQ, route } from '../../support/roles';

const rule = 'role-out-of-range';

it.each(['0x00000080', '0x30000000', '(0x30000000 | 1 << 24)'])(
  'moves the value %s into its scope',
  (value) => {
    const files = { 'rbac.h': `${ALTQ}#define RBAC_NET_ROUTE ${value}\n` };
    expect(problemsOf(files)).toEqual(['rbac.h:2 error role-out-of-range']);
    expect(fixed(files, rule)['rbac.h']).toBe(`${ALTQ}#define RBAC_NET_ROUTE 0x30000002\n`);
  },
);

it('is quiet on helpers, and leaves overflows to their own rule', () => {
  const header = `${ALTQ}#define RBAC_SCOPE_NET 0x30000000\n#define RBAC_SHIFT 24\n#define RBAC_NET_ROUTE 0x80000001\n`;
  expect(problemsOf({ 'rbac.h': header })).toEqual(['rbac.h:4 error gid-overflow']);
});

it('warns of a role group with an ordinary gid, in a lone group file that has roles', () => {
  const rule = 'role-out-of-range';
  const stray = 'net_altq_role_:*:500:ann\n';
  expect(problemsOf({ group: route() + stray })).toEqual([`group:2 warning ${rule}`]);
  expect(fixed({ group: route() + stray }, rule).group).toBe(`${route()}net_altq_role_:*:805306369:ann\n`);
  expect(findingsOf({ group: stray }, { rule })).toEqual([]);
  expect(findingsOf({ group: `${route()}net_altq_role_:*:0x10:\n` }, { rule })).toEqual([]);
});
