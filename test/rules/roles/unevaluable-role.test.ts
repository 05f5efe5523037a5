import { expect, it } from 'vitest';
import { findingsOf, fixed, problemsOf } from '../../support/policy';
import { altq, ALTQ, route, ROUTE } from '../../support/roles';

const rule = 'unevaluable-role';
const SCOPE = '#define RBAC_SCOPE_NET 0x30000000\n';

it('reports one mistake once, however many roles rest on it', () => {
  const header = `#define RBAC_SCOPE_NET (BASE << 24)\n#define RBAC_NET_ALTQ (RBAC_SCOPE_NET | 1)\n#define RBAC_NET_ROUTE (RBAC_SCOPE_NET | 128)\n`;
  const files = { 'rbac.h': header, group: altq() + route() };
  expect(problemsOf(files)).toEqual(['rbac.h:1 error unevaluable-role']);
  expect(findingsOf(files, { rule })).toMatchObject([{ text: 'BASE', related: ['rbac.h:2', 'rbac.h:3'] }]);
});

it('is quiet on constants that are no roles', () => {
  expect(problemsOf({ 'rbac.h': `${ALTQ}#define RBAC_NAME "rbac"\n#define RBAC_H\n` })).toEqual([]);
});

it('corrects a misspelt name', () => {
  const files = { 'rbac.h': `${SCOPE}#define RBAC_NET_ALTQ (RBAC_SCOPE_NTE | 1)\n` };
  expect(fixed(files, rule)['rbac.h']).toBe(`${SCOPE}#define RBAC_NET_ALTQ (RBAC_SCOPE_NET | 1)\n`);
});

it.each(["RBAC_IOC_GET _IOWR('R', 1, int)", 'RBAC_GROUP_FILE _PATH_GROUP', 'RBAC_NO_ROLE ((gid_t)-1)'])(
  'takes %s for a helper',
  (definition) => expect(problemsOf({ 'rbac.h': `${ROUTE}#define ${definition}\n` })).toEqual([]),
);
