import { describe, expect, it } from 'vitest';
import { hostWith, hostWithSpec, without } from '../../support/migration';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'unknown-file-owner';

describe(rule, () => {
  it('reports each name where it is written, not each entry that inherits it', () => {
    const found = findingsOf(hostWithSpec('/set gname=stuff\n./a uname=carl\n./b\n./c uid=77 gid=77'), {
      rule,
    });
    expect(found.map(({ text }) => text)).toEqual(['stuff', 'carl']);
  });

  it('is quiet where the files cannot tell', () => {
    const files = hostWithSpec('./a uname=carl gname=stuff');
    const withNis = { group: `${files.group}+\n`, 'master.passwd': `${files['master.passwd']}+:::::::::\n` };
    expect(findingsOf(without(files, 'group', 'master.passwd'), { rule })).toEqual([]);
    expect(findingsOf({ ...files, ...withNis }, { rule })).toEqual([]);
  });

  it("leaves a role's missing group to the header's finding", () => {
    const group = hostWith({}).group.replace(/net_route_role_.*\n/, '');
    expect(findingsOf(hostWithSpec('./a gname=net_route_role_', {}, { group }), { rule })).toEqual([]);
  });

  it('corrects a misspelling', () => {
    expect(fixed(hostWithSpec('./a gname=opertor'), rule)).toEqual(hostWithSpec('./a gname=operator'));
  });
});
