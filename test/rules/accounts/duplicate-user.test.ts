import { expect, it } from 'vitest';
import { findingsOf, fixed, problemsOf } from '../../support/policy';

const rule = 'duplicate-user';

const line = (uid) => `ann:*:${uid}:1::/:/bin/sh\n`;
const master = (uid) => `ann:*:${uid}:1::0:0::/:/bin/sh\n`;

it('reports and removes the later line', () => {
  const files = { passwd: line(1) + line(2) };
  expect(findingsOf(files)).toMatchObject([{ rule, at: 'passwd:2', related: ['passwd:1'] }]);
  expect(fixed(files, rule).passwd).toBe(line(1));
});

it('knows that passwd repeats master.passwd', () => {
  expect(findingsOf({ passwd: line(1), 'master.passwd': master(1) })).toEqual([]);
  expect(problemsOf({ passwd: line(1) + line(2), 'master.passwd': master(1) + master(2) })).toEqual([
    `master.passwd:2 error ${rule}`,
  ]);
});
