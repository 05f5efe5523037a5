import { describe, expect, it } from 'vitest';
import { findingsOf } from '../../support/policy';

const rule = 'too-many-service-groups';
const found = (count, chroot) => {
  const groups = Array.from({ length: count }, (_, index) => index + 1);
  return findingsOf({ 'rc.conf': `a_chroot=${chroot}\na_groups=${groups}\n` }, { rule });
};

describe(rule, () => {
  it('reports more than 16', () => {
    expect(found(17, '/a')).toMatchObject([{ at: 'rc.conf:2', severity: 'error' }]);
  });

  it('is quiet for 16, and where the list is ignored', () => {
    expect([...found(16, '/a'), ...found(17, '')]).toEqual([]);
  });
});
