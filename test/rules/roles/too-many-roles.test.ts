import { expect, it } from 'vitest';
import { fixed, problemsOf } from '../../support/policy';
import { networkRoles } from '../../support/roles';

it('reports a 25th role, once', () => {
  expect(problemsOf({ 'rbac.h': networkRoles(25) })).toEqual(['rbac.h:25 error too-many-roles']);
  expect(problemsOf({ 'rbac.h': `${networkRoles(24)}#define RBAC_NET_MORE 0x31000001\n` })).toEqual([
    'rbac.h:25 warning too-many-roles',
  ]);
});

it('is quiet on 24 roles and their aggregates', () => {
  expect(problemsOf({ 'rbac.h': `${networkRoles(24)}#define RBAC_NETROOT 0x30ffffff\n` })).toEqual([]);
});

it('reports a 25th role whose bit is lost in an odd scope byte', () => {
  const header = networkRoles(25).replaceAll('0x30', '0x31');
  expect(problemsOf({ 'rbac.h': header })).toEqual(['rbac.h:25 error too-many-roles']);
});

it('moves extra roles to one second scope, with their groups and actions', () => {
  const extra = '#define RBAC_NET_ROUTE 0x31000000\n#define RBAC_NET_ALTQ 0x31000000\n';
  const files = { 'rbac.h': networkRoles(24) + extra, group: 'net_route_role_:*:822083584:ann\n' };
  const after = fixed(fixed(files, 'too-many-roles'), 'too-many-roles');
  expect(after['rbac.h'].split('\n').slice(24)).toEqual([
    '#define RBAC_NET2_ROUTE 0x32000001 /* @kauth KAUTH_NETWORK_ROUTE */',
    '#define RBAC_NET2_ALTQ 0x32000002 /* @kauth KAUTH_NETWORK_ALTQ */',
    '',
  ]);
  expect(after.group).toBe('net2_route_role_:*:838860801:ann\n');
});
