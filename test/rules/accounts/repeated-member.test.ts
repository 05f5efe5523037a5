import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../support/policy';

const rule = 'repeated-member';

it('keeps the first copy of each name', () => {
  const files = { group: 'g:*:1:ann,bob,ann,cy,bob\n' };
  expect(findingsOf(files)).toMatchObject([{ rule, text: 'ann', related: ['group:1'] }]);
  expect(fixed(files, rule).group).toBe('g:*:1:ann,bob,cy\n');
  expect(fixesOf(files, rule)[0].safe).toBe(true);
});

it('looks across the lines of a split group', () => {
  expect(fixed({ group: 'g:*:1:ann\ng:*:1:bob,ann\n' }, rule).group).toBe('g:*:1:ann\ng:*:1:bob\n');
});

it('is quiet across groups, and for names that differ in case', () => {
  expect(findingsOf({ group: 'g:*:1:ann,Ann\nh:*:2:ann\n' })).toEqual([]);
});

it('is not safe where only the later copy works', () => {
  expect(fixesOf({ group: 'g:*:1:ann, bob,bob\n' }, rule)[0].safe).toBe(false);
});
