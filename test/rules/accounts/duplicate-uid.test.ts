import { expect, it } from 'vitest';
import { findingsOf } from '../../support/policy';

const rule = 'duplicate-uid';

const withRoot = (name) => ({ passwd: `root:*:0:0::/:/bin/sh\n${name}:*:0:0::/:/bin/sh\n` });

it('reports a second root', () => {
  expect(findingsOf(withRoot('backup'))).toMatchObject([{ rule, at: 'passwd:2', related: ['passwd:1'] }]);
});

it('passes over toor', () => {
  expect(findingsOf(withRoot('toor'))).toEqual([]);
});
