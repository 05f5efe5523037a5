import { describe, expect, it } from 'vitest';
import { relativeTo } from '../../server/src/util/paths';
import { policyOf, ROOT, workspaceOf } from '../support/policy';

const HEADER = '#define RBAC_NET_ROUTE 0x30000080\n';
const own = (policy) =>
  [...policy.files.keys()]
    .filter((path) => !policy.borrowed.has(path))
    .map((path) => relativeTo(ROOT, path))
    .sort();
const empty = (...names) =>
  Object.fromEntries(names.map((name) => [name, name.endsWith('.h') ? HEADER : '']));
const policies = (files) => workspaceOf(files).policiesUnder(ROOT).map(own).sort();

describe('one policy', () => {
  it('is the files side by side in a folder', () => {
    const names = ['group', 'passwd', 'rbac.h', 'security.conf', 'sudoers'];
    expect(policies({ ...empty(...names, 'README.md'), 'list.h': '#define LIST_MAX 1\n' })).toEqual([names]);
  });

  it('is a root with its system folders, and a header anywhere below', () => {
    const names = [
      'etc/defaults/rc.conf',
      'etc/group',
      'etc/mtree/special',
      'sys/secmodel/perms.h',
      'usr/pkg/etc/sudoers',
    ];
    expect(policies(empty(...names))).toEqual([names]);
    for (const name of names)
      expect(own(workspaceOf(empty(...names)).policyFor(`${ROOT}/${name}`)), name).toEqual(names);
  });

  it('is what a configuration names', () => {
    const config = '{ "files": { "group": "conf/teams", "sudoers": "conf/sudoers" } }';
    expect(
      policies({ ...empty('conf/teams', 'conf/sudoers', 'include/rbac.h'), 'rbac-policy.json': config }),
    ).toEqual([['conf/sudoers', 'conf/teams', 'include/rbac.h', 'rbac-policy.json']]);
  });

  it('is drop-ins without their main file, known to be a part', () => {
    expect(policyOf(empty('sudoers.d/a', 'sudoers.d/b'))).toMatchObject({
      sudoersPartial: true,
      sudoersRoots: [{}, {}],
    });
  });
});

describe('two hosts', () => {
  it('never merge, side by side or nested', () => {
    expect(
      policies(
        empty('etc/group', 'hosts/a/group', 'hosts/a/rbac.h', 'hosts/b/etc/sudoers', 'hosts/b/src/rbac.h'),
      ),
    ).toEqual([
      ['etc/group'],
      ['hosts/a/group', 'hosts/a/rbac.h'],
      ['hosts/b/etc/sudoers', 'hosts/b/src/rbac.h'],
    ]);
    expect(policies(empty('group', 'etc/group'))).toEqual([['etc/group'], ['group']]);
  });

  it('may share a header', () => {
    const config = '{ "files": { "headers": ["../rbac.h"] } }';
    expect(
      policies({
        ...empty('rbac.h', 'a/group', 'b/group'),
        'a/rbac-policy.json': config,
        'b/rbac-policy.json': config,
      }),
    ).toEqual([
      ['a/group', 'a/rbac-policy.json', 'rbac.h'],
      ['b/group', 'b/rbac-policy.json', 'rbac.h'],
    ]);
  });

  it('take settings from a configuration above them, unless that is a host itself', () => {
    const files = { ...empty('a/group'), 'rbac-policy.json': '{ "platform": "linux" }' };
    expect(workspaceOf(files).policyFor(`${ROOT}/a/group`).platform).toBe('linux');
    expect(workspaceOf({ ...files, group: '' }).policyFor(`${ROOT}/a/group`).platform).toBe('netbsd');
  });
});

describe('a file that no policy claims', () => {
  it('is checked by itself, against its neighbours', () => {
    const files = empty('group', 'sudoers', 'deploy.sudoers');
    expect(policies(files)).toEqual([['deploy.sudoers'], ['group', 'sudoers']]);
    expect(workspaceOf(files).policyFor(`${ROOT}/deploy.sudoers`).group.path).toBe(`${ROOT}/group`);
  });

  it('is claimed by an include, whatever its name', () => {
    const workspace = workspaceOf({ sudoers: '@include parts/extra\n', 'parts/extra': '' });
    expect(own(workspace.policyFor(`${ROOT}/parts/extra`))).toEqual(['parts/extra', 'sudoers']);
  });
});

it('the search leaves out ignored, hidden and program folders', () => {
  const hidden = empty(
    'build/group',
    '.git/group',
    'node_modules/x/group',
    'etc/pam.d/passwd',
    'etc/iproute2/group',
    'usr/bin/passwd',
    'keep/a/group',
  );
  expect(policies({ ...hidden, '.gitignore': 'build/\na/\n', 'keep/.gitignore': '!a/\n' })).toEqual([
    ['keep/a/group'],
  ]);
});

it('an edit makes a new policy for its own host alone, and parses one file', () => {
  const workspace = workspaceOf(empty('a/group', 'a/sudoers', 'b/group'));
  const [a, b] = workspace.policiesUnder(ROOT);
  workspace.open(`${ROOT}/a/group`, 'staff:*:20:\n');
  const [newA, newB] = workspace.policiesUnder(ROOT);
  expect(newB).toBe(b);
  expect(newA.group.text).toBe('staff:*:20:\n');
  expect(newA.sudoers[0]).toBe(a.sudoers[0]);
});
