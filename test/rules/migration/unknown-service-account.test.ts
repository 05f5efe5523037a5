import { describe, expect, it } from 'vitest';
import { hostWith } from '../../support/migration';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'unknown-service-account';
const namesIn = (files, settings) =>
  findingsOf(hostWith(files, settings), { rule }).map(({ at, text }) => `${at} ${text}`);

describe(rule, () => {
  it('reports users, and the groups of a chroot', () => {
    const text = 'a_user="carl"\nb_chroot=/b b_group=stuff b_groups="users,other,77"\n';
    expect(namesIn({ 'rc.conf': text })).toEqual(['rc.conf:1 carl', 'rc.conf:2 stuff', 'rc.conf:2 other']);
  });

  it('looks only at the assignment that counts', () => {
    expect(
      namesIn({
        'rc.conf': 'a_user=carl\nb_user=ann\n',
        'rc.conf.d/a': 'a_user=ann\n',
        'rc.conf.d/b': 'b_user=dora\n',
      }),
    ).toEqual(['rc.conf.d/b:1 dora']);
  });

  it.each([
    'a_user=ann:users',
    'a_user=$(cat /x)',
    'a_user=""',
    'shop=YES shop_db_user=carl',
    'a_user=ann a_groups=stuff',
    '# a_user=carl',
  ])('is quiet for %j', (text) => expect(namesIn({ 'rc.conf': `${text}\n` })).toEqual([]));

  it("is quiet for another system's rc.conf", () => {
    expect(namesIn({ 'rc.conf': 'a_user=carl\n' }, { platform: 'freebsd' })).toEqual([]);
  });

  it('corrects a misspelling inside its quotes', () => {
    expect(fixed(hostWith({ 'rc.conf': 'a_user="bobb"\n' }), rule)['rc.conf']).toBe('a_user="bob"\n');
  });
});
