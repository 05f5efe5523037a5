import { describe, expect, it } from 'vitest';
import { PLATFORM_IDS } from '../../../server/src/facts/platforms';
import { accountsOf } from '../../../server/src/policy/accounts/accounts';
import { accountOccurrences } from '../../../server/src/policy/accounts/occurrences';
import { policyOf } from '../../support/policy';

/** The groups that libc returns, as `name gid member|member`. */
function read(group, platform = 'netbsd', files = {}) {
  return accountsOf(policyOf({ group, ...files }, { platform }))
    .groups.map(({ name, gid, members }) =>
      `${name} ${gid} ${members.map(({ text }) => text).join('|')}`.trimEnd(),
    )
    .join('; ');
}

const names = (count, length) =>
  Array.from({ length: count }, (_, n) => `u${n}`.padEnd(length, 'x')).join(',');

describe('group lines', () => {
  // Columns: NetBSD, FreeBSD, OpenBSD, Linux, macOS. An empty cell is a skipped line.
  it.each([
    ['g:*:010:a,\n', 'g 10 a', 'g 10 a', 'g 10 a', 'g 10 a', 'g 10 a'],
    ['g:*: +7:\n', 'g 7', 'g 7', 'g 7', 'g 7', 'g 7'],
    ['g:*:7 :\n', '', '', '', '', 'g 7'],
    ['g:*:0x10:\n', '', '', '', '', 'g 0'],
    ['g:*::a\n', 'g 0 a', '', '', '', 'g 0 a'],
    ['g:*:-1:\n', '', 'g 4294967295', '', '', 'g -1'],
    ['g:*:2147483648:\n', '', 'g 2147483648', 'g 2147483648', 'g 2147483648', 'g 2147483648'],
    ['g:*:4294967295:\n', '', 'g 4294967295', '', 'g 4294967295', 'g 4294967295'],
    ['g:*:4294967296:\n', '', 'g 0', '', '', 'g 0'],
    ['g:*:5\n', '', 'g 5', 'g 5', 'g 5', ''],
    ['g:*:5:ab', '', 'g 5 ab', '', 'g 5 ab', 'g 5 a'],
    ['#g:*:5:a\n', '#g 5 a', '', '#g 5 a', '', ''],
    ['g:*:5:a, b\n', 'g 5 a| b', 'g 5 a| b', 'g 5 a', 'g 5 a|b', 'g 5 a|b'],
    ['g:*:5:a:b\n', 'g 5 a:b', 'g 5 a:b', 'g 5 a:b', 'g 5 a:b', ''],
    ['g:*:5:a\r,b\n', 'g 5 a\r|b', 'g 5 a\r|b', 'g 5 a\r|b', 'g 5 a\r|b', 'g 5 a\r|b'],
    ['+:*::\n', '', '', '', '', ''],
  ])('%j', (text, ...expected) => {
    expect(PLATFORM_IDS.map((platform) => read(text, platform))).toEqual(expected);
  });

  it("drops what NetBSD's buffer cannot hold, to the member", () => {
    expect(read(`biggrp:*:1000:${names(62, 7)}\n`)).not.toBe('');
    expect(read(`biggrp:*:1000:${names(63, 7)}\n`)).toBe('');
    expect(read(`net_route_role_:*:805306496:${names(58, 8)}\n`)).not.toBe('');
    expect(read(`net_route_role_:*:805306496:${names(59, 8)}\n`)).toBe('');
    const narrow = { 'rbac-policy.json': '{ "limits": { "pointerSize": 4 } }' };
    expect(read(`biggrp:*:1000:${names(63, 7)}\n`, 'netbsd', narrow)).not.toBe('');
  });

  it("counts OpenBSD's line in bytes, and cuts members past the 199th", () => {
    expect(read(`g:*:5:${'é'.repeat(508)}\n`, 'openbsd')).not.toBe('');
    expect(read(`g:*:5:${'é'.repeat(508)}a\n`, 'openbsd')).toBe('');
    expect(read(`g:*:5:${names(200, 2)}\n`, 'openbsd').split('|')).toHaveLength(199);
  });

  it('stops at a NIS name with no colon, on NetBSD alone', () => {
    expect(read('a:*:1:\n+\nb:*:2:\n+staff\nc:*:3:\n')).toBe('a 1; b 2');
    expect(read('+staff\nc:*:3:\n', 'freebsd')).toBe('c 3');
  });

  it.each([
    ['g*:20:a,b\n', 'fields'],
    ['g$6$salt$hash:20:a,b\n', 'fields'],
    ['g:20:a,b\n', 'fields'],
    ['g:*20:a,b\n', 'fields'],
    ['g:*:0x14:a,b\n', 'bad-gid'],
    ['g:*:20:a, b # on leave\r', 'no-newline'],
    ['\uFEFFg:*:20:a:b\n', undefined],
  ])('knows what %j was meant to say', (group, dropped) => {
    const [line] = accountsOf(policyOf({ group }, { platform: 'netbsd' })).groupLines;
    expect(line).toMatchObject({
      name: { text: 'g' },
      gid: 20n,
      dropped,
      members: [{ text: 'a' }, { text: 'b' }],
    });
  });

  it('keeps a gid past 2^53 exact', () => {
    const [line] = accountsOf(policyOf({ group: 'g:*:9007199254740993:\n' })).groupLines;
    expect(line).toMatchObject({ gid: 9007199254740993n, dropped: 'gid-range' });
  });
});

describe('users', () => {
  const idsOf = (files, platform) =>
    [...accountsOf(policyOf(files, { platform })).users.values()].map(
      ({ name, uid, gid }) => `${name} ${uid} ${gid}`,
    );

  it('reads C notation on NetBSD alone', () => {
    const passwd = 'a:*:010:10::/:/bin/sh\nb:*:0x10:1::/:/bin/sh\nc:*::::/:/bin/sh\n+:*:::::\n';
    expect(idsOf({ passwd }, 'netbsd')).toEqual(['a 8 10', 'b 16 1', 'c 0 0']);
    expect(idsOf({ passwd }, 'linux')).toEqual(['a 10 10']);
  });

  it('lets master.passwd decide', () => {
    const files = { passwd: 'a:*:1:1::/:/bin/sh\n', 'master.passwd': 'a:*:1:2::0:0::/:/bin/sh\n' };
    expect(idsOf(files, 'netbsd')).toEqual(['a 1 2']);
  });

  it('knows the names on broken lines and in member lists, and no password', () => {
    const files = { passwd: 'a:*:1:1\nb$1$secret:2:2::/:/bin/sh\nsecret\n', group: 'g:*:0x5:__proto__\n' };
    expect([...accountsOf(policyOf(files)).userNames]).toEqual(['a', 'b', '__proto__']);
  });
});

it('lists what each file names', () => {
  const policy = policyOf({ group: '# note\ng*:0x14:😀, a\r\n', passwd: 'a:*:1:20::/:/bin/sh\n' });
  const list = (file) =>
    accountOccurrences(policy, file).map(({ kind, name, defines, start, end }) => [
      kind,
      name,
      file.text.slice(start, end),
      defines,
    ]);
  expect(list(policy.group)).toEqual([
    ['group', 'g', 'g', true],
    ['gid', '20', '0x14', true],
    ['user', '😀', '😀', false],
    ['user', 'a', 'a', false],
  ]);
  expect(list(policy.passwd[0])).toEqual([
    ['user', 'a', 'a', true],
    ['gid', '20', '20', false],
  ]);
});
