import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'group-line-too-long';

const members = (count, prefix = 'user') =>
  Array.from({ length: count }, (_, n) => `${prefix}${100 + n}`).join(',');

it("reports the line that NetBSD's buffer cannot hold, and no shorter one", () => {
  expect(problemsOf({ group: `biggrp:*:1000:${members(62)}\n` })).toEqual([]);
  expect(findingsOf({ group: `biggrp:*:1000:${members(63)}\n` })).toMatchObject([
    {
      rule,
      severity: 'error',
      message: expect.stringContaining("needs 1032 bytes of libc's 1024-byte buffer"),
    },
  ]);
});

it("reports OpenBSD's cut, and nothing on Linux", () => {
  const group = `g:*:1:${members(200, '')}\n`;
  expect(findingsOf({ group }, { rule, platform: 'openbsd' })[0].message).toContain('the first 199');
  expect(problemsOf({ group }, { platform: 'linux' })).toEqual([]);
});

it.each(['netbsd', 'openbsd'])('splits a line so that %s has nothing to say', (platform) => {
  const files = { group: `g:*:1:${members(300)}\nh:*:2:\n` };
  const { group } = fixed(files, rule, { platform });
  expect(findingsOf({ group }, { platform })).toEqual([]);
  expect(group.replaceAll('\ng:*:1:', ',')).toBe(files.group);
  expect(fixesOf(files, rule, { platform })[0].safe).toBe(false);
});
