import { expect, it } from 'vitest';
import { freeRoleGid, scopeByteFor } from '../../../server/src/edits/roles/free-bit';
import { scopeNamedBy } from '../../../server/src/facts/roles';
import { policyOf } from '../../support/policy';
import { ALTQ, login, networkRoles } from '../../support/roles';

it('passes over the bits of roles, leftover groups and primary gids, but not those of a super-role', () => {
  const files = {
    'rbac.h': `${ALTQ}#define RBAC_NETROOT 0x300000ff\n`,
    group: 'old_role_:*:805306370:ann\nnetroot:*:805306623:\n',
    passwd: login('bob', 0x30000004),
  };
  expect(freeRoleGid(policyOf(files), 0x30)).toBe(0x30000008);
});

it('has no bit in a full scope', () => {
  expect(freeRoleGid(policyOf({ 'rbac.h': networkRoles(23) }), 0x30)).toBe(0x30800000);
  expect(freeRoleGid(policyOf({ 'rbac.h': networkRoles(24) }), 0x30)).toBeUndefined();
});

it('gives a new scope its usual byte, unless another scope has it', () => {
  const system = scopeNamedBy('sys');
  expect(scopeByteFor(policyOf({ 'rbac.h': ALTQ }), system)).toBe(0x50);
  expect(scopeByteFor(policyOf({ 'rbac.h': '#define RBAC_NET_ALTQ 0x50000001\n' }), system)).toBe(0x51);
});
