import { expect, it } from 'vitest';
import { checkPolicy } from '../../server/src/rules/check';
import { neverSafe } from '../../server/src/rules/never-safe';
import { automaticFix } from '../../server/src/workspace/fix-all';
import { policyOf } from '../support/policy';

it('a run of the safe fixes does not build those that are never safe', () => {
  const fixes = neverSafe(() => expect.unreachable());
  expect(automaticFix({ fixes })).toBeUndefined();
});

it('the mark hides no safe fix', () => {
  const policy = policyOf({
    group: 'a_very_long_group_name:*:20:anne\nst@ff:*:21:\n',
    passwd: 'ann:*:1000:20::/:/bin/sh\n',
  });
  const marked = checkPolicy(policy, { onFault: expect.unreachable }).filter(({ fixes }) => fixes?.neverSafe);
  expect(marked.map(({ rule }) => rule)).toEqual(['name-too-long', 'unknown-member', 'invalid-name']);
  for (const { fixes } of marked) expect(new Set(fixes().map(({ safe }) => safe))).toEqual(new Set([false]));
});
