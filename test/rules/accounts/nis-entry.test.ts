import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'nis-entry';

it('reports the entry that hides later lines, and not those lines', () => {
  const files = { group: '+staff\ncrew:*:2100:ann\n' };
  expect(findingsOf(files)).toMatchObject([
    { rule, message: expect.stringContaining('never sees 1 group line below') },
  ]);
  expect(fixed(files, rule).group).toBe('+staff:*::\ncrew:*:2100:ann\n');
});

it('reports an exclusion, which NetBSD takes for gid 0', () => {
  expect(findingsOf({ group: '-staff:*::\n+\n' })).toMatchObject([
    { rule, severity: 'error', message: expect.stringContaining('with gid 0') },
  ]);
  expect(fixed({ group: '-staff\n+\n' }, rule).group).toBe('+\n');
});

it('is quiet for sound entries, and on other systems', () => {
  expect(findingsOf({ group: '+staff:*::\n+:*::\n+\n' })).toEqual([]);
  expect(findingsOf({ group: '-staff\n+crew\n' }, { platform: 'freebsd' })).toEqual([]);
});
