import { expect, it } from 'vitest';
import { createAggregate } from '../../../server/src/edits/roles/aggregate';
import { rolesOf } from '../../../server/src/policy/roles/roles';
import { changed, policyOf } from '../../support/policy';
import { ALTQ, altq, MKNOD, NET_OPS, netOps, ROUTE, route } from '../../support/roles';

function aggregateOf(files, options) {
  const policy = policyOf(files);
  return createAggregate(
    policy,
    rolesOf(policy).roles.filter(({ kind }) => kind === 'single'),
    options,
  );
}

it('defines it in the header and the group file at once', () => {
  const files = { 'rbac.h': ALTQ + ROUTE, group: altq() + route() };
  expect(changed(files, aggregateOf(files, { name: 'net_ops', members: ['ann'] }).changes)).toEqual({
    'rbac.h': ALTQ + ROUTE + NET_OPS,
    group: altq() + route() + netOps('ann'),
  });
});

it('needs no header', () => {
  const files = { group: altq() + route() };
  expect(changed(files, aggregateOf(files).changes).group).toBe(
    `${files.group}net_set1_role_:*:805306497:\n`,
  );
});

it('refuses two scopes, a sum that exists and a taken name', () => {
  expect(aggregateOf({ 'rbac.h': ALTQ + MKNOD })).toBeUndefined();
  expect(aggregateOf({ 'rbac.h': ALTQ + ROUTE + NET_OPS })).toBeUndefined();
  expect(aggregateOf({ 'rbac.h': ALTQ + ROUTE }, { name: 'RBAC_NET_ALTQ' })).toBeUndefined();
});
