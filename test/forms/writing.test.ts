// The commands that write lose nothing, whatever goes wrong.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BUNDLE, run } from '../support/cli';
import { scratch, writeFiles } from '../support/scratch';

const HEADER = '#define RBAC_NET_ROUTE 0x30000080\n';
const FILLER = Array.from({ length: 400 }, (_, index) => `team${index}:*:${2000 + index}:\n`).join('');

function stateOf(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => [path, statSync(path).mode, statSync(path).isFile() && readFileSync(path, 'latin1')]);
}

/** As on a disk that fills up: a write of more than some blocks is cut short. */
function runWithLittleRoom(cwd, call, blocks = 2) {
  const script = `ulimit -f ${blocks}; exec "$@"`;
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, BUNDLE, ...call.split(' ')], {
    cwd,
    encoding: 'utf8',
  });
}

function expectNoChange(cwd, action, cause) {
  const before = stateOf(cwd);
  expect(action()).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  expect(stateOf(cwd)).toEqual(before);
}

it.each(['fix', 'groups b/rbac.h --write b/group'])(
  '"%s" changes nothing if a write is cut short',
  (call) => {
    const cwd = scratch({ 'a/group': 'staff:*:0x14:\n', 'b/group': FILLER, 'b/rbac.h': HEADER });
    expectNoChange(cwd, () => runWithLittleRoom(cwd, call), /cannot write b\/group: .+; no file was changed/);
  },
);

it('"migrate --write" changes nothing if one of its writes is cut short', () => {
  const cwd = scratch();
  cpSync('examples/migration', cwd, { recursive: true });
  writeFiles(cwd, { sudoers: readFileSync(join(cwd, 'sudoers'), 'utf8') + '# remark\n'.repeat(500) });
  expectNoChange(
    cwd,
    () => runWithLittleRoom(cwd, 'migrate --role sys_mknod --write'),
    /cannot write sudoers/,
  );
});

it('"init" leaves no folder behind if it cannot write', () => {
  const cwd = scratch();
  expectNoChange(cwd, () => runWithLittleRoom(cwd, 'init hosts/web', 0), /no file was changed/);
});

it('"groups --write" refuses a result with a new error', () => {
  const cwd = scratch({
    'rbac.h': HEADER,
    group: 'net_route_role_:*:31:ann\n',
    'rbac-policy.json': '{ "expectations": [{ "user": "ann", "cannot": "net_route" }] }',
  });
  expectNoChange(cwd, () => run(cwd, ['groups', 'rbac.h', '--write', 'group']), /would get an error/);
});

it('refuses two texts for one file that links give two names', () => {
  const cwd = scratch({
    'a/rbac.h': HEADER,
    'a/group': '',
    'b/rbac.h': '#define RBAC_NET_ALTQ 0x30000001\n',
  });
  symlinkSync('../a/group', join(cwd, 'b/group'));
  expectNoChange(cwd, () => run(cwd, ['fix']), /are one file/);
});

it('keeps the mode, and bytes that are not UTF-8', () => {
  const latin1 = (gid) => Buffer.from(`caf\xe9:*:7:j\xf6rg\nstaff:*:${gid}:\n`, 'latin1');
  const cwd = scratch({ group: latin1('0x14') });
  chmodSync(join(cwd, 'group'), 0o440);
  run(cwd, ['fix']);
  expect(stateOf(cwd)).toEqual([[join(cwd, 'group'), 0o100440, latin1(20).toString('latin1')]]);
});
