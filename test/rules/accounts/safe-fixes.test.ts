import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PLATFORM_IDS } from '../../../server/src/facts/platforms';
import { accountsOf } from '../../../server/src/policy/accounts/accounts';
import { groupsOfUser } from '../../../server/src/policy/accounts/memberships';
import { accountRules } from '../../../server/src/rules/accounts';
import { changed, policyOf } from '../../support/policy';

const USERS = ['ann', 'bob', 'cy'];
const one = (...texts) => fc.constantFrom(...texts);
const members = fc.array(one(...USERS, ...USERS, '', ' ann', 'bob ', 'ann:cy', 'cy # x', 'ann\r'), {
  maxLength: 3,
});
const line = fc.oneof(
  { weight: 1, arbitrary: one('', '# note', '+', '+nis', '-nis:*::', ':', '😀') },
  {
    weight: 9,
    arbitrary: fc
      .tuple(
        one('a', 'b', 'c', 'd', ' a', '#a', 'b ', 'a b', 'a_very_long_group_name'),
        one(':*:', ':*:', ':*:', '*:', ':', ':*'),
        one('1', '2', '3', '4', '0x1', '0x3', '2 ', '', '-1', '4294967297', 'x'),
        one(':', ':', ':', ''),
        members,
        one('', '', '', '\r'),
      )
      .map((parts) => parts.join('')),
  },
);
const groupFile = fc
  .tuple(one('', '', '', '\uFEFF'), fc.array(line, { minLength: 1, maxLength: 4 }), one('\n', '\n', ''))
  .map(([start, lines, end]) => start + lines.join('\n') + end);

/** Files with two faults, where mending one alone changes what libc reads. */
const HALF_MENDED = [
  'a:*4294967297:\n',
  'a:*:4294967297\n',
  '\uFEFFa:*:4:ann\na:*:4:\n',
  'a:*:1:bob,bob',
  'a:*:3: ann,\r\n',
  'a:*:3:ann\r',
];

const OTHER_FILES = {
  passwd: 'ann:*:1000:1::/:/bin/sh\nbob:*:1001:9::/:/bin/sh\ncy:*:1002:9::/:/bin/sh\n',
  sudoers: '%a, %b ALL=(:c) /bin/ls\n',
};

/** Each user's gids, the sudoers groups that hold them by number or by name, and the runas group. */
function accessOf(policy) {
  const { groupsByName } = accountsOf(policy);
  const users = USERS.map((user) => {
    const gids = groupsOfUser(policy, user).kept.map(({ gid }) => gid);
    const holds = (group) =>
      gids.includes(group?.gid) || group?.members.some(({ text }) => text === user) === true;
    return [gids.toSorted(), ['a', 'b'].map((name) => holds(groupsByName.get(name)?.[0]))];
  });
  return [users, groupsByName.get('c')?.[0].gid];
}

it.each(PLATFORM_IDS)('on %s, every fix applies, and no safe one changes access', (platform) => {
  let safeFixes = 0;
  const property = fc.property(groupFile, (group) => {
    const files = { ...OTHER_FILES, group };
    const policy = policyOf(files, { platform });
    for (const { place, fixes } of accountRules.flatMap((rule) => [...rule.check(policy)])) {
      const { length } = policy.files.get(place.path).text;
      expect(0 <= place.start && place.start <= place.end && place.end <= length).toBe(true);
      for (const fix of fixes?.() ?? []) {
        const after = changed(files, fix.changes);
        expect(after, fix.title).not.toEqual(files);
        if (!fix.safe) continue;
        safeFixes++;
        expect(accessOf(policyOf(after, { platform })), fix.title).toEqual(accessOf(policy));
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 150, examples: HALF_MENDED.map((group) => [group]) });
  expect(safeFixes).toBeGreaterThan(10);
});
