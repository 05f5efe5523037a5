// Edited headers must compile, and give each role the gid that its group gets.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { addRole } from '../../server/src/edits/roles/add-role';
import { createAggregate } from '../../server/src/edits/roles/aggregate';
import { generateGroups } from '../../server/src/edits/roles/generate-groups';
import { setRoleValue } from '../../server/src/edits/roles/role-value';
import { kauthEntry } from '../../server/src/facts/kauth';
import { rolesOf } from '../../server/src/policy/roles/roles';
import { changed, policyOf, problemsOf } from '../support/policy';
import { describeWith } from '../support/tools';

const HEADERS = {
  literals: '#define RBAC_NET_ALTQ 0x30000001U // queues\n#define RBAC_NETROOT 0x30000001U',
  continued:
    '#define NET (3 << 28)\n#define RBAC_NET_ALTQ \\\n  (NET | 1 << 0)\n#define RBAC_NETROOT RBAC_NET_ALTQ\n',
  enumerators:
    '#define ROLE(n) (0x30000000 | 1 << (n))\nenum {\n\tRBAC_NET_ALTQ = ROLE(0),\n\tRBAC_NETROOT = RBAC_NET_ALTQ // all\n};\n',
  'shared lines': 'enum { RBAC_NET_ALTQ = 0x30000001, // queues\nRBAC_NETROOT = 0x30000001 };\n',
  'one line': 'enum role { RBAC_NET_ALTQ = 0x30000001, RBAC_NETROOT = (RBAC_NET_ALTQ) };\n',
};

const STEPS = [
  (policy) => generateGroups(policy),
  (policy) => addRole(policy, kauthEntry('KAUTH_NETWORK_ROUTE')).changes,
  (policy) => addRole(policy, kauthEntry('KAUTH_NETWORK_NFS')).changes,
  (policy) => addRole(policy, kauthEntry('KAUTH_SYSTEM_MKNOD')).changes,
  (policy) => createAggregate(policy, rolesOf(policy).roles.slice(0, 2)).changes,
  (policy) => setRoleValue(policy, rolesOf(policy).byConstant.get('RBAC_SYS_MKNOD'), 0x50000010),
];

describeWith(['gcc'], 'role edits', () => {
  it.each(Object.entries(HEADERS))('agree with gcc on a header of %s', (_, header) => {
    const files = STEPS.reduce((state, step) => changed(state, step(policyOf(state))), { 'rbac.h': header });
    expect(problemsOf(files)).toEqual([]);

    const { byGroup } = rolesOf(policyOf(files));
    const groups = files.group
      .trimEnd()
      .split('\n')
      .map((line) => line.split(':'));
    expect(groups).toHaveLength(6);
    const checks = groups.map(
      ([name, , gid]) => `_Static_assert(${byGroup.get(name)[0].constant} == ${gid}, "${name}");`,
    );
    execFileSync('gcc', ['-fsyntax-only', '-Werror', '-x', 'c', '-'], {
      input: [files['rbac.h'], ...checks].join('\n'),
    });
  });
});
