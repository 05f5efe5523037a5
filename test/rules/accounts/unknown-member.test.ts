import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'unknown-member';

const passwd = 'alice:x:1000:100::/:/bin/sh\n';

it('suggests the user who was meant', () => {
  const files = { passwd, group: 'crew:x:100:alcie\n' };
  expect(findingsOf(files)).toMatchObject([
    { rule, text: 'alcie', message: expect.stringContaining('mean "alice"') },
  ]);
  expect(fixed(files, rule).group).toBe('crew:x:100:alice\n');
  expect(fixed(files, rule, { title: /Remove/ }).group).toBe('crew:x:100:\n');
});

it('says that groups do not nest', () => {
  const [{ message }] = findingsOf({ passwd, group: 'crew:x:100:staff\nstaff:x:20:alice\n' });
  expect(message).toContain('a group cannot be a member');
});

it.each([{}, { passwd: '' }, { passwd: `${passwd}+::::::\n` }, { passwd: 'bob:x:1000\n' }])(
  'is quiet beside %j',
  (files) => {
    expect(findingsOf({ group: 'crew:x:100:bob\n', ...files }, { rule })).toEqual([]);
  },
);

it('takes a name in several groups for a deleted user, and not for a slip', () => {
  const files = { passwd, group: 'crew:x:100:alise\nadm:x:4:alise\n' };
  expect(findingsOf(files, { rule })[0].message).not.toContain('did you mean');
  expect(fixed(files, rule, { title: /everywhere/ }).group).toBe('crew:x:100:\nadm:x:4:\n');
});
