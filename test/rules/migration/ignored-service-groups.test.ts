import { describe, expect, it } from 'vitest';
import { hostWith, newLines } from '../../support/migration';
import { findingsOf, fixed, fixesOf } from '../../support/policy';

const rule = 'ignored-service-groups';
const host = (text) => hostWith({ 'rc.conf': `${text}\n` });

describe(rule, () => {
  it('reports groups without a chroot', () => {
    expect(
      findingsOf(host('a_user=ann a_group=operator a_groups=users,net_route_role_'), { rule }),
    ).toMatchObject([
      { text: 'a_group', message: expect.stringContaining('does not get "operator"') },
      { text: 'a_groups', message: expect.stringContaining('does not get "net_route_role_", so list "ann"') },
    ]);
  });

  it.each([
    'a_user=ann a_groups=operator a_chroot=/a',
    'a_user=ann a_groups=operator a_chroot=$where',
    'a_user=bob a_group=users a_groups=5',
    'a_groups=""',
  ])('is quiet for %j', (text) => expect(findingsOf(host(text), { rule })).toEqual([]));

  it("does not count a chroot in another service's file", () => {
    const files = { ...host('a_groups=operator'), 'rc.conf.d/b': 'a_chroot=/a\n' };
    expect(findingsOf(files, { rule })).toHaveLength(1);
  });

  it('lists the user in the groups', () => {
    const files = host('a_user=ann a_groups=operator');
    expect(newLines(files, fixed(files, rule))).toEqual({ group: ['operator:*:5:bob,ann'] });
  });

  it.each(['a_groups=operator', 'a_user=ann a_groups=stuff'])('has no fix for %j', (text) => {
    expect(fixesOf(host(text), rule)).toEqual([]);
  });
});
