import { expect, it } from 'vitest';
import { generateGroups } from '../../../server/src/edits/roles/generate-groups';
import { changed, policyOf } from '../../support/policy';
import { ALTQ, altq, PAPER_GROUPS, PAPER_HEADER, ROUTE, route } from '../../support/roles';

const generated = (files) => changed(files, generateGroups(policyOf(files)));

it("creates the file with the paper's gids, and changes nothing the second time", () => {
  const files = generated({ 'rbac.h': PAPER_HEADER });
  expect(files.group).toBe(PAPER_GROUPS);
  expect(generateGroups(policyOf(files))).toEqual([]);
});

it.each([
  ['members and order', `${route('ann')}wheel:*:0:root\n`, `${route('ann')}wheel:*:0:root\n${altq()}`],
  ['a NIS entry last', `${route()}+:*::\n`, `${route()}${altq()}+:*::\n`],
  ['a line that lacks its colon', 'net_route_role_*:805306496:\n', `net_route_role_*:805306496:\n${altq()}`],
  ['a hex gid', 'net_route_role_:*:0x30000080:\n', `net_route_role_:*:0x30000080:\n${altq()}`],
])('keeps %s', (_, before, after) => {
  expect(generated({ 'rbac.h': ALTQ + ROUTE, group: before }).group).toBe(after);
});

it('gives no group to a duplicate or an overflow', () => {
  const header = `${ALTQ}#define RBAC_NET_ROUTE 0x30000001\n#define RBAC_NET_NFS 0x80000001\n`;
  expect(generated({ 'rbac.h': header }).group).toBe(altq());
});
