import { expect, it } from 'vitest';
import { entriesOfKind } from '../../server/src/policy/sudoers/entries';
import { relativeTo } from '../../server/src/util/paths';
import { policyOf, ROOT } from '../support/policy';

function target(files) {
  const [{ status, files: included }] = policyOf(files).includes.values();
  return [status, ...included.map(({ path }) => relativeTo(ROOT, path))].join(' ');
}

it.each([
  ['found etc/sudoers.d/a', { 'etc/sudoers': '@includedir /etc/sudoers.d\n', 'etc/sudoers.d/a': '' }],
  ['found sudoers.d/a', { sudoers: '#includedir /usr/pkg/etc/sudoers.d\n', 'sudoers.d/a': '' }],
  ['found local', { sudoers: `@include ${ROOT}/local\n`, local: '' }],
  ['found', { sudoers: '@includedir absent\n' }],
  ['found', { 'etc/sudoers': '@includedir /etc/sudoers.d\n' }],
  ['missing', { sudoers: '@include absent\n' }],
  ['missing', { 'etc/sudoers': '@include /etc/absent\n' }],
  ['unchecked', { sudoers: '@includedir /etc/sudoers.d\n' }],
  ['unchecked', { 'etc/sudoers': '@include /opt/tool/rules\n' }],
  ['unchecked', { sudoers: '@include ../outside\n' }],
  ['unchecked', { sudoers: '@include sudoers.%h\n', 'sudoers.web1': '' }],
  [
    'found sudoers.web1',
    {
      sudoers: '@include sudoers.%h\n',
      'sudoers.web1': '',
      'rbac-policy.json': '{ "host": "web1.example" }',
    },
  ],
])('is %s in %j', (expected, files) => {
  expect(target(files)).toBe(expected);
});

it('reads drop-ins bytewise, and passes over the names that sudo does', () => {
  const names = ['b', '2', '10', 'B', 'a~b', 'a.conf', 'a~', 'deep/x'];
  const files = {
    sudoers: '@includedir sudoers.d\n',
    ...Object.fromEntries(names.map((name) => [`sudoers.d/${name}`, ''])),
  };
  expect(target(files).replaceAll('sudoers.d/', '')).toBe('found 10 2 B a~b b');
  expect(policyOf(files).skippedDropIns.map(({ path }) => relativeTo(ROOT, path))).toEqual([
    'sudoers.d/a.conf',
    'sudoers.d/a~',
  ]);
});

it('splices a file in where it is read last, and ends loops', () => {
  const rule = (user) => `${user} ALL = ALL\n`;
  const policy = policyOf({
    sudoers: `@include x\n${rule('a')}@include x\n${rule('b')}`,
    x: `${rule('x')}@include sudoers\n`,
  });
  expect(entriesOfKind(policy, 'rule').map(({ entry }) => entry.users[0].name)).toEqual(['a', 'x', 'b']);
});
