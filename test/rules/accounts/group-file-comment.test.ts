import { expect, it } from 'vitest';
import { findingsOf } from '../../support/policy';

const rule = 'group-file-comment';

const group = '# Teams\n\ncrew:*:2100:\n';

it('is one info on NetBSD', () => {
  expect(findingsOf({ group })).toMatchObject([{ rule, severity: 'info', at: 'group:1' }]);
});

it('is quiet where comments exist, and in a new file', () => {
  expect(findingsOf({ group }, { platform: 'freebsd' })).toEqual([]);
  expect(findingsOf({ group: '\n' })).toEqual([]);
});
