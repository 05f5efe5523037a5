import { expect, it } from 'vitest';
import { addRole } from '../../../server/src/edits/roles/add-role';
import { kauthEntry } from '../../../server/src/facts/kauth';
import { rolesOf } from '../../../server/src/policy/roles/roles';
import { changed, policyOf, problemsOf } from '../../support/policy';
import { ALTQ, altq, networkRoles, ROUTE } from '../../support/roles';

const ACTION = kauthEntry('KAUTH_NETWORK_ROUTE');
const NOTE = '/* @kauth KAUTH_NETWORK_ROUTE */';
const added = (files) => changed(files, addRole(policyOf(files), ACTION).changes);

it('adds the role and its group, and widens the super-role', () => {
  const files = {
    'rbac.h': `${ALTQ}#define RBAC_NETROOT (RBAC_NET_ALTQ)\n`,
    group: `${altq()}netroot:*:805306369:\n`,
  };
  expect(added(files)).toEqual({
    'rbac.h': `${ALTQ}#define RBAC_NET_ROUTE 0x30000002 ${NOTE}\n#define RBAC_NETROOT (RBAC_NET_ALTQ | RBAC_NET_ROUTE)\n`,
    group: `${altq()}netroot:*:805306371:\nnet_route_role_:*:805306370:\n`,
  });
  expect(problemsOf(added(files))).toEqual([]);
});

it.each([
  ['', `#define RBAC_NET_ROUTE 0x30000001 ${NOTE}\n`],
  ['/* Roles */', `/* Roles */\n#define RBAC_NET_ROUTE 0x30000001 ${NOTE}\n`],
  [
    '#ifndef H\n#define H\n\n#endif\n',
    `#ifndef H\n#define H\n\n#define RBAC_NET_ROUTE 0x30000001 ${NOTE}\n\n#endif\n`,
  ],
  [
    '#if A\n#endif\n#if B\n#endif\n',
    `#if A\n#endif\n#if B\n#endif\n#define RBAC_NET_ROUTE 0x30000001 ${NOTE}\n`,
  ],
  [
    '#define RBAC_SCOPE_NET 0x31000000\n',
    `#define RBAC_SCOPE_NET 0x31000000\n#define RBAC_NET_ROUTE (RBAC_SCOPE_NET | 0x01) ${NOTE}\n`,
  ],
  [
    '#define RBAC_NET_SCOPE 0x32\n',
    `#define RBAC_NET_SCOPE 0x32\n#define RBAC_NET_ROUTE 0x32000001 ${NOTE}\n`,
  ],
])('adds the first role to %j', (before, after) => {
  const files = { 'rbac.h': before, group: '', 'rbac-policy.json': '{ "files": { "headers": ["rbac.h"] } }' };
  expect(added(files)['rbac.h']).toBe(after);
  expect(problemsOf(added(files))).toEqual([]);
});

it.each([
  [
    '#define\tRBAC_NET_ALTQ\t\t0x30000001 /* a\n b */\n',
    `#define\tRBAC_NET_ALTQ\t\t0x30000001 /* a\n b */\n#define\tRBAC_NET_ROUTE\t\t0x30000002 ${NOTE}\n`,
  ],
  [
    '#define RBAC_NET_ALTQ   0x30000001\r\n',
    `#define RBAC_NET_ALTQ   0x30000001\r\n#define RBAC_NET_ROUTE  0x30000002 ${NOTE}\r\n`,
  ],
  [
    'enum {\n  RBAC_NET_ALTQ = 0x30000001 /* a */\n};\n',
    `enum {\n  RBAC_NET_ALTQ = 0x30000001, /* a */\n  RBAC_NET_ROUTE = 0x30000002 ${NOTE}\n};\n`,
  ],
  [
    'enum { RBAC_NET_ALTQ = 0x30000001 };\n',
    `enum { RBAC_NET_ALTQ = 0x30000001, RBAC_NET_ROUTE = 0x30000002 ${NOTE} };\n`,
  ],
])('follows the layout of %j', (before, after) => {
  expect(added({ 'rbac.h': before })).toEqual({ 'rbac.h': after });
  expect(rolesOf(policyOf({ 'rbac.h': after })).roles.map(({ kauth }) => kauth[0].name)).toEqual([
    'KAUTH_NETWORK_ALTQ',
    ACTION.name,
  ]);
});

it('refuses a taken name and a full scope', () => {
  expect(addRole(policyOf({ 'rbac.h': ROUTE }), ACTION)).toBeUndefined();
  expect(addRole(policyOf({ 'rbac.h': networkRoles(24) }), ACTION)).toBeUndefined();
});
