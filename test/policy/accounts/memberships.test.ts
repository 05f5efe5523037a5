import { expect, it } from 'vitest';
import { groupsOfUser } from '../../../server/src/policy/accounts/memberships';
import { policyOf, shown } from '../../support/policy';

const teams = (count, user = 'ann') =>
  Array.from({ length: count }, (_, n) => `t${n}:*:${n}:${user}\n`).join('');
const passwd = 'ann:*:1000:100::/:/bin/sh\n';

it('lists the primary group, then each other gid once, with the place that confers it', () => {
  const policy = policyOf({
    passwd,
    group: 'b:*:2:ann\nusers:*:100:ann\nc:*:0x3:ann\nb:*:2:ann\n#d:*:4:ann\n',
  });
  const { kept } = groupsOfUser(policy, 'ann');
  expect(kept.map(({ group, place }) => `${group.name} ${shown(policy, place).at}`)).toEqual([
    'users passwd:1',
    'b group:1',
    '#d group:5',
  ]);
});

it('drops the groups latest in the file', () => {
  const dropped = (files, user = 'ann') => groupsOfUser(policyOf(files), user).dropped.map(({ gid }) => gid);
  expect(dropped({ passwd, group: teams(15) })).toEqual([]);
  expect(dropped({ passwd, group: teams(17) })).toEqual([15n, 16n]);
  expect(dropped({ group: teams(16) })).toEqual([15n]);
  expect(dropped({ group: teams(16, 'root') }, 'root')).toEqual([]);
});
