import { expect, it } from 'vitest';
import { findingsOf } from '../../../support/policy';

const rule = 'unchecked-include';

it('says why an include was not followed', () => {
  expect(findingsOf({ sudoers: '@include ../other\n@include sudoers.%h\n' }, { rule })).toMatchObject([
    { severity: 'info', text: '../other', message: expect.stringContaining('outside') },
    { severity: 'info', text: 'sudoers.%h', message: expect.stringContaining('"host"') },
  ]);
});

it('is quiet on includes that were followed or are missing', () => {
  const files = { sudoers: '@includedir /etc/sudoers.d\n@include absent\n', 'sudoers.d/a': '' };
  expect(findingsOf(files, { rule })).toEqual([]);
});
