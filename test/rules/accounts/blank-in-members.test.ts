import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../support/policy';

const rule = 'blank-in-members';

it.each([
  ['netbsd', 'ann, bob', 'error', 'is not given to "bob"', false],
  ['openbsd', 'ann, bob,cy', 'error', 'ends the list there', false],
  ['linux', 'ann, bob', 'warning', 'glibc trims it, but grpck sees an unknown user " bob"', true],
  ['linux', 'ann,bob\t', 'error', 'is not given to "bob"', false],
  ['linux', 'ann bob', 'error', 'is not given to "ann" and "bob"', false],
  ['linux', 'ann\r,bob', 'error', 'is not given to "ann"', false],
  ['linux', 'ann,bob # on leave', 'error', 'a comment cannot follow', false],
])('on %s reports %j once', (platform, members, severity, words, safe) => {
  const files = { group: `g:*:1:${members}\n` };
  expect(findingsOf(files, { platform })).toMatchObject([
    { rule, severity, message: expect.stringContaining(words) },
  ]);
  expect(fixed(files, rule, { platform }).group).toMatch(/^g:\*:1:ann,bob(,cy)?\n$/);
  expect(fixesOf(files, rule, { platform })[0].safe).toBe(safe);
});

it.each([
  ['netbsd', ' '],
  ['linux', 'ann, '],
  ['openbsd', 'ann '],
  ['macos', ' ann , bob '],
])('is quiet where %s reads %j as it would the clean line', (platform, members) => {
  expect(findingsOf({ group: `g:*:1:${members}\n` }, { platform })).toEqual([]);
});
