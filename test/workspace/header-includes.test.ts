import { expect, it } from 'vitest';
import { rolesOf } from '../../server/src/policy/roles/roles';
import { fixed, policyOf, problemsOf } from '../support/policy';

const ROLE = '#define RBAC_SYS_MKNOD (SYS | 0x10)\n';
const SYS = '#define SYS 0x50000000\n';
const gids = (files) => rolesOf(policyOf(files)).candidates.map(({ gid }) => gid);

it('follows quoted includes, through folders and loops', () => {
  const files = {
    'rbac.h': `#include "sub/a.h"\n${ROLE}`,
    'sub/a.h': '#include "../scopes.def"\n#include "../rbac.h"\n',
    'scopes.def': `#include "sub/a.h"\n${SYS}`,
  };
  expect(gids(files)).toEqual([0x50000010]);
});

it('knows a role header by values that come from its includes', () => {
  expect(gids({ 'policy.h': '#include "s.h"\n#define RBAC_BACKUP (SYS | 1)\n', 's.h': SYS })).toEqual([
    0x50000001,
  ]);
});

it('reads only the include that the compiler reaches, and none in doubt', () => {
  const files = (test) => ({
    'rbac.h': `#if ${test}\n#include "a.h"\n#else\n#include "b.h"\n#endif\n${ROLE}`,
    'a.h': SYS,
    'b.h': '#define SYS 0x51000000\n',
  });
  expect(['1', '0', 'UNKNOWN(1)'].flatMap((test) => gids(files(test)))).toEqual([
    0x50000010,
    0x51000010,
    undefined,
  ]);
});

it.each(['<s.h>', '"../s.h"', '"/host/a/s.h"', '"gone.h"'])('does not read %s', (name) => {
  expect(gids({ 'a/rbac.h': `#include ${name}\n${ROLE}`, 'a/s.h': SYS, 's.h': SYS })).toEqual([undefined]);
});

it('reports in an included file only what spoils a role', () => {
  const header = `#include "s.h"\n${ROLE}`;
  expect(problemsOf({ 'rbac.h': header, 's.h': `${SYS}#error no option\n` })).toEqual([]);
  expect(problemsOf({ 'rbac.h': header, 's.h': '#define SYS (1 / 0)\n' })).toEqual([
    's.h:1 error unevaluable-role',
  ]);
});

it("writes a new value with the included file's macros", () => {
  const roles = '#include "s.h"\n#define RBAC_SYS_MKNOD ROLE(4)\n#define RBAC_SYS_REBOOT ROLE(4)\n';
  const files = { 'rbac.h': roles, 's.h': '#define ROLE(bit) (0x50000000 | 1 << (bit))\n' };
  expect(fixed(files, 'duplicate-role')['rbac.h']).toContain('RBAC_SYS_REBOOT ROLE(0)');
});
