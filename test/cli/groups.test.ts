import { expect, it } from 'vitest';
import { readFileSync } from 'node:fs';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';
import { ALTQ, altq, PAPER_GROUPS, PAPER_HEADER, ROUTE, route } from '../support/roles';

/** Runs `--write` twice, and gives the first run with the file that both leave. */
function written(group, header = ALTQ + ROUTE) {
  const folder = scratch({ 'rbac.h': header, 'out/groups.txt': group });
  const write = () => ({
    ...run(folder, ['groups', 'rbac.h', '--write', 'out/groups.txt']),
    text: readFileSync(`${folder}/out/groups.txt`, 'utf8'),
  });
  const first = write();
  expect(write().text).toBe(first.text);
  return first;
}

it('prints the groups of a header with any name, or of standard input', () => {
  const folder = scratch({ 'roles.txt': PAPER_HEADER });
  expect(run(folder, ['groups', 'roles.txt'])).toEqual({ status: 0, stdout: PAPER_GROUPS, stderr: '' });
  expect(run(folder, ['groups', '-'], { input: ROUTE }).stdout).toBe(route());
});

it('prints JSON', () => {
  const { stdout } = run(scratch({ 'rbac.h': ROUTE }), ['groups', 'rbac.h', '--format', 'json']);
  expect(JSON.parse(stdout)).toEqual({
    groups: [{ name: 'net_route_role_', gid: 805306496, role: 'RBAC_NET_ROUTE' }],
  });
});

it('writes nothing if the header has an error', () => {
  expect(written('', `${ALTQ}#define RBAC_NET_ROUTE 0x30000001\n`)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('duplicate-role'),
    text: '',
  });
});

it('creates the file', () => {
  const folder = scratch({ 'rbac.h': PAPER_HEADER });
  expect(run(folder, ['groups', 'rbac.h', '--write', 'etc/group']).status).toBe(0);
  expect(readFileSync(`${folder}/etc/group`, 'utf8')).toBe(PAPER_GROUPS);
});

it('is not stopped by errors in the group file that it is to correct', () => {
  const folder = scratch({ 'rbac.h': ROUTE, group: 'net_route_role_:*:7:ann\n' });
  expect(run(folder, ['groups', 'rbac.h', '--write', 'group'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('from 7 to 805306496'),
  });
  expect(readFileSync(`${folder}/group`, 'utf8')).toBe(route('ann'));
});

it.each([route('ann'), 'net_route_role_*:805306496:ann\n', 'net_route_role_:*:0x30000080:ann\n'])(
  'keeps the members and the place of %j',
  (line) => {
    expect(written(`${line}wheel:*:0:root\n`).text).toBe(`${route('ann')}wheel:*:0:root\n${altq()}`);
  },
);

it('does not renumber an ordinary group', () => {
  expect(written('wheel:*:0:root\n', '#define RBAC_NET_ROUTE 0x30000080 /* @group wheel */\n')).toMatchObject(
    {
      text: 'wheel:*:0:root\n',
      stderr: expect.stringContaining('left this line'),
    },
  );
});

it('says that a last line without a newline takes effect', () => {
  expect(written('wheel:*:0:eve')).toMatchObject({
    text: `wheel:*:0:eve\n${altq()}${route()}`,
    stderr: expect.stringContaining('takes effect'),
  });
});

it.each([
  ['absent.h'],
  ['.'],
  ['rbac.h', '--write', 'rbac.h'],
  ['rbac.h', '--write', 'sudoers'],
  ['rbac.h', '--write', '.'],
])('refuses wrong call %# in one line', (...args) => {
  expect(run(scratch({ 'rbac.h': ROUTE }), ['groups', ...args])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^rbac-policy: (?!internal).*\n$/),
  });
});

it('reads the constants that a header of any name includes, and prints roles that a copy repeats', () => {
  const roles = '#include "scopes.h"\n#define RBAC_NET_ROUTE (NET | 0x80)\n';
  const folder = scratch({
    'roles.txt': roles,
    'a.h': roles,
    'b.h': roles,
    'scopes.h': '#define NET 0x30000000\n',
  });
  for (const name of ['roles.txt', 'a.h'])
    expect(run(folder, ['groups', name])).toMatchObject({
      status: 0,
      stdout: 'net_route_role_:*:805306496:\n',
    });
});
