import { expect, it } from 'vitest';
import { overridesAmong, overridesOf } from '../../../server/src/access/overrides/overrides';
import { suspectsOf } from '../../../server/src/access/overrides/suspects';
import { grantsOf } from '../../../server/src/policy/sudoers/grants';
import { policyOf } from '../../support/policy';
import { randomOf } from '../../support/sudoers-generator';

const ACCOUNTS = {
  group: 'staff:*:20:ann\nops:*:21:ann,bob\ntwin:*:21:bob,eve\nidle:*:22:\n',
  passwd: 'ann:*:1001:22::/:/bin/sh\nbob:*:1002:20::/:/bin/sh\n',
};

it('passes over grants whose commands, or whose users, no later grant has', () => {
  const sudoers = [
    'ann ALL=NOPASSWD: /bin/ls -l',
    'ann ALL=NOPASSWD: /bin/ls -a',
    'bob ALL=NOPASSWD: /bin/cat',
    'ann ALL=/bin/ls -l',
    'bob ALL=ALL',
  ].join('\n');
  const suspects = suspectsOf(policyOf({ sudoers }));
  expect(suspects.map(({ clause }) => clause.command.args?.text ?? clause.command.name)).toEqual([
    '-l',
    '/bin/cat',
  ]);
});

const USERS = ['ann', 'bob', 'eve', 'kim', '%staff', '%ops', '%twin', '%idle', '#1001', 'TEAM', 'ALL'];
const COMMANDS = [
  'ALL',
  '/bin/',
  '/bin/l*',
  '/bin/ls',
  '/bin/ls -l',
  '/bin/ls -*',
  '/sbin/halt',
  'SOME',
  'MORE',
];

it('loses no override, against a search among all grants', () => {
  let found = 0;
  for (let seed = 0; seed < 200; seed++) {
    const { pick, some, chance } = randomOf(seed);
    const list = (items) => some(2, () => pick(items)).join(', ');
    const rule = () => `${list(USERS)} ALL=${chance(0.5) ? 'NOPASSWD: ' : ''}${list(COMMANDS)}`;
    const aliases = [
      `User_Alias TEAM=${list(USERS)}`,
      `Cmnd_Alias SOME=${list(COMMANDS)} : MORE=${list(COMMANDS)}`,
    ];
    const sudoers = [...aliases, rule(), rule(), rule(), ''].join('\n');
    const policy = policyOf({ ...ACCOUNTS, sudoers });
    const grants = grantsOf(policy);
    const brief = (overrides) =>
      overrides.map(({ loser, winner, users }) => [
        grants.indexOf(loser),
        grants.indexOf(winner),
        users.length,
      ]);
    expect(brief(overridesOf(policy)), sudoers).toEqual(brief(overridesAmong(policy, grants)));
    found += overridesOf(policy).length;
  }
  expect(found).toBeGreaterThan(15);
});
