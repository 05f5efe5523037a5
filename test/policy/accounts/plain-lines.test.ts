import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PLATFORM_IDS, PLATFORMS } from '../../../server/src/facts/platforms';
import { accountsOf } from '../../../server/src/policy/accounts/accounts';
import { libcGroup } from '../../../server/src/policy/accounts/libc-group';
import { readPasswdId } from '../../../server/src/policy/accounts/user-lines';
import { writtenGroup } from '../../../server/src/policy/accounts/written-group';
import { policyOf, ROOT, workspaceOf } from '../../support/policy';

const mostly = (usual, rare) =>
  fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...rare));
const name = mostly(['ann', 'b.c', '_d-1', 'root'], ['', 'a b', ' a', '+a', '#a', 'é', 'a'.repeat(17)]);
const id = mostly(['1', '20', '999999999'], ['', '0', '010', '0x14', '-2', '4294967296', ' 5']);
const members = fc.oneof(
  { weight: 9, arbitrary: fc.array(name, { maxLength: 3 }) },
  fc.constantFrom(120, 199, 200, 600).map((count) => Array(count).fill('a')),
);
const fileOf = (...fields) =>
  fc
    .array(fc.tuple(fc.tuple(...fields), mostly(['\n'], ['\r\n', ':\n', ''])), { minLength: 1 })
    .map((lines) => lines.map(([parts, ending]) => parts.join(':') + ending).join(''));
const password = mostly(['*', 'x', ''], ['a b', '$6$a,b']);

it.each(PLATFORM_IDS)('on %s, a plain line reads as the full readings would have it', (platformId) => {
  const platform = PLATFORMS[platformId];
  const seen = { groups: 0, users: 0 };
  const groupFile = fileOf(
    name,
    password,
    id,
    members.map((list) => list.join(',')),
  );
  const passwdFile = fileOf(name, password, id, id, name, name, name);
  const property = fc.property(groupFile, passwdFile, (group, passwd) => {
    const { groupLines, userLines } = accountsOf(policyOf({ group, passwd }, { platform: platformId }));
    for (const line of groupLines.filter(({ plain }) => plain)) {
      seen.groups++;
      expect(line).toMatchObject(writtenGroup(group, line.source));
      expect({ ...line.live, line: undefined }).toEqual(libcGroup(group, line.source, platform, 8));
    }
    for (const line of userLines.filter(({ plain }) => plain)) {
      seen.users++;
      const { fields } = line.source;
      expect(fields).toHaveLength(7);
      expect([line.name, line.uidField, line.gidField]).toEqual([fields[0], fields[2], fields[3]]);
      expect([line.live.uid, line.live.gid]).toEqual([2, 3].map((at) => readPasswdId(fields[at], platform)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect(Math.min(seen.groups, seen.users)).toBeGreaterThan(30);
});

it('the accounts outlast an edit to sudoers, and no edit that bears on them', () => {
  const workspace = workspaceOf({
    group: 'staff:*:20:ann\n',
    passwd: 'ann:*:1000:20::/:/bin/sh\n',
    sudoers: 'ann ALL = ALL\n',
    'rbac-policy.json': '{}',
  });
  const accounts = () => accountsOf(workspace.policyFor(`${ROOT}/group`));
  const outlasts = (name, text) => {
    const before = accounts();
    workspace.open(`${ROOT}/${name}`, text);
    return accounts() === before;
  };
  expect(outlasts('sudoers', 'bob ALL = ALL\n')).toBe(true);
  expect(outlasts('passwd', 'bob:*:1000:20::/:/bin/sh\n')).toBe(false);
  expect(outlasts('group', 'staff:*:20:bob\n')).toBe(false);
  expect(outlasts('rbac-policy.json', '{ "limits": { "pointerSize": 4 } }')).toBe(false);
  expect(outlasts('rbac-policy.json', '{ "limits": { "pointerSize": 4 }, "platform": "linux" }')).toBe(false);
});
