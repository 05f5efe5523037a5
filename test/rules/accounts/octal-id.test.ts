import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'octal-id';

const files = { passwd: 'ann:*:0100:20::/:/bin/sh\n' };

it('says what NetBSD reads, and writes either number', () => {
  expect(findingsOf(files)).toMatchObject([{ rule, message: expect.stringContaining('gets uid 64') }]);
  expect(fixed(files, rule).passwd).toBe('ann:*:100:20::/:/bin/sh\n');
  expect(fixed(files, rule, { title: /keeps/ }).passwd).toBe('ann:*:64:20::/:/bin/sh\n');
});

it('is quiet where both readings agree', () => {
  expect(findingsOf(files, { platform: 'linux' })).toEqual([]);
  expect(findingsOf({ passwd: 'ann:*:007:0::/:/bin/sh\n' })).toEqual([]);
});
