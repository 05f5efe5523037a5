import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'empty-gid';

const group = 'wheel:*:0:root\ninterns:*::bob\n';

it("says that NetBSD gives wheel's gid, and that Linux skips the line", () => {
  expect(findingsOf({ group })).toMatchObject([
    { rule, text: '::', message: expect.stringContaining('group "wheel"') },
  ]);
  expect(findingsOf({ group }, { platform: 'linux' })).toMatchObject([
    { rule, message: expect.stringContaining('does not exist') },
  ]);
});

it('says that an empty uid is root', () => {
  expect(findingsOf({ passwd: 'root:*:0:0::/:/bin/sh\nann:*::1::/:/bin/sh\n' })).toMatchObject([
    { rule, message: expect.stringContaining('makes the user root') },
  ]);
});

it('passes over NIS entries', () => {
  expect(findingsOf({ group: '+staff:*::\n', passwd: '+:*:::::\n' })).toEqual([]);
});

it('fills in a free gid', () => {
  expect(fixed({ group }, rule).group).toBe('wheel:*:0:root\ninterns:*:1000:bob\n');
  expect(fixed({ group: 'g:*: :\n' }, rule).group).toBe('g:*:1000:\n');
});
