import { expect, it } from 'vitest';
import { expecting } from './expecting';

it.each([
  [{ user: 'ann', can: '/bin/ls' }, 'ann web1 = ALL', /set "host"/],
  [{ user: 'ann', cannot: '/bin/ls' }, '+ops ALL = ALL', /netgroup/],
  [{ only: ['ann'], can: '/bin/ls' }, '+ops ALL = ALL', /members of "\+ops"/],
  [{ only: ['ann'], can: '/bin/ls' }, '@include /opt/more', /were not read/],
])('%j cannot be settled under %j', (expectation, sudoers, why) => {
  expect(expecting(expectation, sudoers)).toEqual({
    where: ['rbac-policy.json:1 undecided-expectation'],
    messages: [expect.stringMatching(why)],
  });
});

it('stays quiet where the unknown does not matter', () => {
  expect(expecting({ user: 'ann', can: '/bin/ls' }, 'ann ALL = ALL\n+ops ALL = ALL').where).toEqual([]);
});
