import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'name-too-long';

const LONG = 'database_operators';
const group = `${LONG}:*:1000:ann\n`;
const header = '#define RBAC_NET_BIND_PRIVPORT 0x30000002\n';
const roleGroup = 'net_bind_privport_role_:*:805306370:ann\n';

it.each([
  ['netbsd', 16],
  ['openbsd', 31],
  ['freebsd', 32],
  ['linux', 32],
])('allows %s %i bytes', (platform, limit) => {
  const problems = (length) => problemsOf({ group: `${'g'.repeat(length)}:*:1:\n` }, { platform });
  expect([problems(limit), problems(limit + 1)]).toEqual([[], ['group:1 warning name-too-long']]);
});

it('follows max_grouplen', () => {
  expect(problemsOf({ group, 'security.conf': 'max_grouplen=18\n' })).toEqual([]);
});

it('reports a name once: in the group file, or else in the header', () => {
  expect(findingsOf({ 'rbac.h': header }, { rule })).toMatchObject([{ at: 'rbac.h:1' }]);
  expect(findingsOf({ 'rbac.h': header, group: roleGroup + roleGroup }, { rule })).toMatchObject([
    { at: 'group:1', related: ['rbac.h:1'] },
  ]);
});

it('reports a login that pwd_mkdb refuses, once', () => {
  const name = 'a'.repeat(17);
  const files = {
    'master.passwd': `${name}:*:1:1::0:0::/:/bin/sh\n`,
    passwd: `${name}:*:1:1::/:/bin/sh\n`,
    group: `g:*:1:${name}\n`,
  };
  expect(problemsOf(files)).toEqual(['master.passwd:1 warning name-too-long']);
  expect(fixesOf(files, rule)).toHaveLength(1);
  expect(problemsOf(fixed(files, rule))).toEqual([]);
  expect(problemsOf({ group: files.group })).toEqual(['group:1 warning name-too-long']);
});

it('shortens a name everywhere, to one that is free', () => {
  const files = { group: `${group}database_operato:*:1001:\n`, sudoers: `%${LONG} ALL=(root) /bin/ls\n` };
  expect(fixed(files, rule)).toEqual({
    group: 'databas_operato2:*:1000:ann\ndatabase_operato:*:1001:\n',
    sudoers: '%databas_operato2 ALL=(root) /bin/ls\n',
  });
});

it("shortens a role's group, and keeps it the role's", () => {
  const result = fixed({ 'rbac.h': header, group: roleGroup }, rule);
  expect(result.group).toBe('net_bind_privpor:*:805306370:ann\n');
  expect(problemsOf(result)).toEqual([]);
});

it.each([
  [{ 'security.conf': 'max_grouplen="16" # stock\n' }, 'security.conf', 'max_grouplen=18 # stock\n'],
  [{ 'security.conf': 'check_group=YES' }, 'security.conf', 'check_group=YES\nmax_grouplen=18\n'],
  [
    { 'defaults/security.conf': 'max_grouplen=16\n' },
    'security.conf',
    '. /etc/defaults/security.conf\n\nmax_grouplen=18\n',
  ],
  [{}, 'rbac-policy.json', '{\n  "limits": {\n    "groupNameLength": 18\n  }\n}\n'],
])('raises the limit beside %j', (files, name, expected) => {
  expect(fixed({ group, ...files }, rule, { title: /18/ })[name]).toBe(expected);
});
