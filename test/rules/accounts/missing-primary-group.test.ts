import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'missing-primary-group';

const passwd = 'ann:x:1000:1000::/:/bin/sh\n';

it('is one info for each gid', () => {
  const files = { group: 'root:x:0:\n', passwd: `${passwd}bob:x:1001:1000::/:/bin/sh\n` };
  expect(findingsOf(files)).toMatchObject([
    { rule, severity: 'info', at: 'passwd:1', related: ['passwd:2'] },
  ]);
});

it("adds the user's own group", () => {
  expect(fixed({ group: 'root:x:0:\n', passwd }, rule).group).toBe('root:x:0:\nann:x:1000:\n');
});

it.each(['crew:x:5:\n', 'root:x:0:\n+\n', 'root:x:0:\nann:x:0x3e8:\n'])('is quiet beside %j', (group) => {
  expect(findingsOf({ group, passwd }, { rule })).toEqual([]);
});
