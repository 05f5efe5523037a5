import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'malformed-line';

it.each([
  ['net_route_role_*:805306496:\n', 'net_route_role_:*:805306496:\n', true],
  ['staff*:20:ann\n', 'staff:*:20:ann\n', false],
  ['staff:20:\n', 'staff:*:20:\n', true],
  ['staff:*20:\n', 'staff:*:20:\n', true],
  ['staff:*:20\n', 'staff:*:20:\n', true],
  ['staff:*:20 :\n', 'staff:*:20:\n', true],
  ['staff:*:20U:\n', 'staff:*:20:\n', true],
  ['staff:*:20::\n', 'staff:*:20:\n', true],
  ['staff:*:20:ann:bob\n', 'staff:*:20:ann,bob\n', false],
])('mends %j, which is its only problem', (group, expected, safe) => {
  expect(problemsOf({ group })).toEqual(['group:1 error malformed-line']);
  expect(fixed({ group }, rule).group).toBe(expected);
  expect(fixesOf({ group }, rule)[0].safe).toBe(safe);
});

it.each(['staff\n', 'staff:*\n', 'staff:*:twenty:\n', 'staff::*:20:\n', 'ann:*:1:1:Ann:/home/ann:/bin/sh\n'])(
  'guesses nothing for %j',
  (group) => {
    expect(problemsOf({ group })).toEqual(['group:1 error malformed-line']);
    expect(fixesOf({ group }, rule)).toEqual([]);
  },
);

it('only warns of a last colon that libc does without', () => {
  expect(problemsOf({ group: 'staff:x:20\n' })).toEqual(['group:1 warning malformed-line']);
});

it('passes over comments, blank lines and NIS entries', () => {
  expect(problemsOf({ group: '# teams\n\nstaff:*: 020:\n+\n', passwd: '+:*:::::\n' })).toEqual([]);
  expect(problemsOf({ passwd: '# people\n\nann:x:1:1::/:/bin/sh\n' })).toEqual([]);
});

it.each([
  'ann:*:1000:100::/:/bin/sh\n',
  'ann:*:one:100::0:0::/:/bin/sh\n',
  'ann:*:08:100::0:0::/:/bin/sh\n',
  'root:*:1:0::0:0::/:/bin/sh\n',
  '# people\n',
  '\n',
])('reports %j in master.passwd', (text) => {
  expect(problemsOf({ 'master.passwd': text })).toEqual(['master.passwd:1 error malformed-line']);
});

it('restores the colon of a user', () => {
  expect(fixed({ passwd: 'ann*:1:1::/:/bin/sh\n' }, rule).passwd).toBe('ann:*:1:1::/:/bin/sh\n');
});

it('never shows a password', () => {
  const hash = '$6$salt$SECRETSECRETSECRETSECRET';
  const files = {
    group: `a${hash}:20:\nb:21:${hash}:\nc::${hash}:22:\n${hash}\nSECRETdes1234\nd:${hash}\n`,
    'master.passwd': `ann${hash}:1:1::0:0::/:/bin/sh\nbob::${hash}:2:2:0:0::/:/bin/sh\n${hash}\n`,
  };
  const messages = findingsOf(files).map(({ message }) => message);
  expect(findingsOf(files, { rule })).toHaveLength(9);
  expect(messages.join()).not.toContain('SECRET');
});
