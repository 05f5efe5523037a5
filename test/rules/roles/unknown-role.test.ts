import { expect, it } from 'vitest';
import { fixed, problemsOf } from '../../support/policy';
import { MKNOD } from '../../support/roles';

const rule = 'unknown-role';
const listing = (...notMigrated) => ({ 'rbac-policy.json': JSON.stringify({ roles: { notMigrated } }) });

it('corrects a misspelt role', () => {
  const files = { 'rbac.h': MKNOD, ...listing('RBAC_SYS_MKNODE') };
  expect(problemsOf(files)).toEqual(['rbac-policy.json:1 warning unknown-role']);
  expect(fixed(files, rule)).toMatchObject(listing('RBAC_SYS_MKNOD'));
});

it('is quiet on each way to name a role', () => {
  expect(
    problemsOf({ 'rbac.h': MKNOD, ...listing('RBAC_SYS_MKNOD', 'sys_mknod_role_', 'sys_mknod') }),
  ).toEqual([]);
});
