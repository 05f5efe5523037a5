import { expect, it } from 'vitest';
import { problemsOf } from '../../support/policy';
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
