import { expect, it } from 'vitest';
import { expecting } from './expecting';

it.each([
  [{}, /"user" or "only"/],
  [{ user: 'ann' }, /"can" or "cannot"/],
  [{ only: ['ann'], cannot: '/bin/ls' }, /"only" goes with "can"/],
  [{ user: 'ann', can: 'sys_mount', password: true }, /"password" goes with/],
  [{ user: 'ann', can: 'sys_mout' }, /did you mean "sys_mount"/],
  [{ user: 'ann', can: 'service web restart' }, /full path/],
  [{ user: 'anne', cannot: '/bin/ls' }, /did you mean "ann"/],
])('reports %j', (expectation, why) => {
  expect(expecting(expectation)).toEqual({
    where: ['rbac-policy.json:1 invalid-expectation'],
    messages: [expect.stringMatching(why)],
  });
});

it('accepts a user by number', () => {
  expect(expecting({ user: 'ann', cannot: '/bin/ls', as: '#2' }).where).toEqual([]);
});
