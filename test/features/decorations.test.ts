import { describe, expect, it } from 'vitest';
import { lensesIn } from '../../server/src/features/code-lenses';
import { foldsIn } from '../../server/src/features/folding';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { linksIn } from '../../server/src/features/links';
import { outlineOf } from '../../server/src/features/outline';
import { applyEdits, textOf } from '../../server/src/util/text';
import { policyOf, ROOT } from '../support/policy';

const HOST = {
  'rbac.h':
    '#define RBAC_NET_ALTQ (0x30000000 | 1)\n#define RBAC_NET_ROUTE 805306370\n#define RBAC_NETROOT 0x30000003\nint other;\n',
  group:
    'staff:*:20:\nnet_altq_role_:*:805306369:ann\nnet_route_role_:*:805306370:\nnetroot:*:805306371:bob\n',
  sudoers:
    '# one\n# two\nDefaults:ann !lecture\n@include local\nCmnd_Alias A = /bin/a : B = /bin/b\n\nann ALL = NOPASSWD: A, \\\n  (bob) B, PASSWD: /bin/c\n',
  local: '',
};

function ask(feature, name, files = HOST) {
  const policy = policyOf(files);
  const file = policy.files.get(`${ROOT}/${name}`);
  return feature(policy, file, { start: 0, end: file.text.length });
}

describe('inlay hints', () => {
  const hinted = (name, files = HOST) =>
    applyEdits(
      files[name],
      ask(inlayHintsIn, name, files).map(({ offset, label }) => ({
        start: offset,
        end: offset,
        newText: `«${label}»`,
      })),
    );

  it("show a macro's gid, unless it is written in decimal", () => {
    expect(hinted('rbac.h').split('\n').slice(0, 2)).toEqual([
      '#define RBAC_NET_ALTQ (0x30000000 | 1)«gid 805306369»',
      '#define RBAC_NET_ROUTE 805306370',
    ]);
  });

  it("show a role gid's hex, but not on a host without roles", () => {
    expect(hinted('group').split('\n').slice(0, 2)).toEqual([
      'staff:*:20:',
      'net_altq_role_:*:805306369«0x30000001»:ann',
    ]);
    expect(hinted('group', { group: 'domain:x:805306369:\n' })).toBe('domain:x:805306369:\n');
  });

  it('show an inherited tag', () => {
    expect(hinted('sudoers')).toContain('NOPASSWD: A, \\\n  (bob) «NOPASSWD:»B, PASSWD: /bin/c');
  });
});

it("lenses name a role's holders, through aggregates too", () => {
  expect(ask(lensesIn, 'rbac.h').map(({ title }) => title)).toEqual([
    '2 holders: ann and bob',
    '1 holder: bob',
    '1 holder: bob',
  ]);
  const unheld = { ...HOST, group: 'net_altq_role_:*:805306369:\n' };
  expect(ask(lensesIn, 'rbac.h', unheld)[0].title).toBe('No holders');
  expect(ask(lensesIn, 'group', unheld)).toEqual([]);
});

it('the outline lists entries, and in a header only roles', () => {
  const outline = (name) =>
    ask(outlineOf, name).map(({ kind, name, detail }) => `${kind} ${name}: ${detail}`);
  expect(outline('sudoers')).toEqual([
    'defaults Defaults:ann: !lecture',
    'include local: file',
    'alias A: Cmnd_Alias',
    'alias B: Cmnd_Alias',
    'rule ann: ALL = NOPASSWD: A, (bob) B, PASSWD: /bin/c',
  ]);
  expect(outline('rbac.h')).toEqual([
    'role RBAC_NET_ALTQ: net_altq_role_',
    'role RBAC_NET_ROUTE: net_route_role_',
    'role RBAC_NETROOT: netroot',
  ]);
  expect(outline('group').slice(0, 2)).toEqual([
    'group staff: 20, 0 members',
    'role net_altq_role_: 805306369, 1 member',
  ]);
});

it('folds comments, continued lines and the groups of one scope', () => {
  const folded = (name) =>
    [...new Set(ask(foldsIn, name).map((fold) => textOf(HOST[name], fold)))].filter((text) =>
      text.includes('\n'),
    );
  expect(folded('sudoers')).toEqual(['# one\n# two', 'ann ALL = NOPASSWD: A, \\\n  (bob) B, PASSWD: /bin/c']);
  expect(folded('group')).toEqual([HOST.group.slice('staff:*:20:\n'.length, -1)]);
});

it('links includes and configured files that exist', () => {
  expect(ask(linksIn, 'sudoers').map(({ target }) => target)).toEqual([`${ROOT}/local`]);
  const files = { ...HOST, 'rbac-policy.json': '{ "files": { "group": "group", "passwd": ["gone"] } }' };
  expect(ask(linksIn, 'rbac-policy.json', files).map(({ target }) => target)).toEqual([`${ROOT}/group`]);
});
