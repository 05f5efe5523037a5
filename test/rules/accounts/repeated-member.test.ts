import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';
import { route } from '../../support/roles';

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

it("leaves a role's doubled line to duplicate-role, unless the split is needed", () => {
  expect(problemsOf({ group: route('ann,bob') + route('ann,cy') })).toEqual([
    'group:2 warning duplicate-role',
  ]);
  const full = route(Array.from({ length: 58 }, (_, n) => `user${1000 + n}`).join());
  expect(problemsOf({ group: full + route('user2000') + route('user1000') })).toEqual([
    `group:3 warning ${rule}`,
  ]);
});
