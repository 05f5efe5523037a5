import { expect, it } from 'vitest';
import { roleRules } from '../../../server/src/rules/roles';
import { findingsOf } from '../../support/policy';
import { login, PAPER_GROUPS, PAPER_HEADER } from '../../support/roles';

const roleFindings = (files) =>
  findingsOf(files).filter(({ rule }) => roleRules.some(({ id }) => id === rule));

it("finds nothing in the paper's roles, with or without their header", () => {
  expect(roleFindings({ 'rbac.h': PAPER_HEADER, group: PAPER_GROUPS })).toEqual([]);
  expect(roleFindings({ group: PAPER_GROUPS })).toEqual([]);
});

it('finds nothing on a host with large gids and no roles', () => {
  const group = 'root:x:0:\nstaff:x:805306497:ann\nalso:x:805306497:\n';
  expect(roleFindings({ group, passwd: login('ann', 1342177296) })).toEqual([]);
});
