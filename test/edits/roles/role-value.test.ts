import { expect, it } from 'vitest';
import { setRoleValue } from '../../../server/src/edits/roles/role-value';
import { rolesOf } from '../../../server/src/policy/roles/roles';
import { changed, policyOf } from '../../support/policy';

const HELPERS =
  '#define NET 0x30000000\n#define ROLE(s, n) ((s) << 28 | 1 << (n))\n#define ROLE1(n) (NET | 1 << ((n) - 1))\n';

it.each([
  ['0x30000001U', '0x30000400U'],
  ['805306369', '805307392'],
  ['(NET | 0x0001)', '(NET | 0x0400)'],
  ['(NET | (1U << 0))', '(NET | (1U << 10))'],
  ['(NET | (1 << 1))', '(NET | (1 << 10))'],
  ['ROLE(3, 3)', 'ROLE(3, 10)'],
  ['ROLE1(3)', 'ROLE1(11)'],
  ['(NET + 2 * 4)', '0x30000400'],
])('writes bit 10 in the style of %s', (before, after) => {
  const files = { 'rbac.h': `${HELPERS}#define RBAC_NET_ALTQ ${before} /* queues */\n` };
  const policy = policyOf(files);
  expect(changed(files, setRoleValue(policy, rolesOf(policy).roles[0], 0x30000400))['rbac.h']).toBe(
    `${HELPERS}#define RBAC_NET_ALTQ ${after} /* queues */\n`,
  );
});

it('gives a value to an enumerator that counted on', () => {
  const files = { 'rbac.h': 'enum { RBAC_NET_ALTQ = 0x30000001, RBAC_NET_ROUTE };\n' };
  const policy = policyOf(files);
  expect(changed(files, setRoleValue(policy, rolesOf(policy).roles[1], 0x30000004))['rbac.h']).toContain(
    'RBAC_NET_ROUTE = 0x30000004 }',
  );
});
