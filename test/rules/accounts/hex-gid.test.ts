import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'hex-gid';

it('says that the group does not exist, and is the only finding', () => {
  const files = { group: 'staff:*:0x14:\n', sudoers: '%staff ALL=(root) /bin/ls\n' };
  expect(problemsOf(files)).toEqual(['group:1 error hex-gid']);
  expect(findingsOf(files, { rule })).toMatchObject([
    {
      text: '0x14',
      message: 'gid "0x14" is hexadecimal: NetBSD skips this line, so group "staff" does not exist; write 20',
    },
  ]);
});

it('says what macOS makes of it', () => {
  const [finding] = findingsOf({ group: 'wheel:*:0:\nstaff:*:0x14:ann\n' }, { rule, platform: 'macos' });
  expect(finding.message).toContain('reads the gid as 0, so its members get the rights of group "wheel"');
});

it("reports passwd, but not NetBSD's, which follows C notation", () => {
  const files = { passwd: 'ann:*:1000:0x14::/:/bin/sh\n' };
  expect(problemsOf(files)).toEqual([]);
  expect(fixed(files, rule, { platform: 'linux' }).passwd).toBe('ann:*:1000:20::/:/bin/sh\n');
});

it('leaves a gid that is out of range to gid-overflow', () => {
  expect(problemsOf({ group: 'g:*:0x80000000:\n' })).toEqual(['group:1 error gid-overflow']);
});

it('writes decimal', () => {
  expect(fixed({ group: 'g:*:0X1fU:ann\r\n' }, rule).group).toBe('g:*:31:ann\r\n');
});

const group = 'staff:*:0x14:\n';
const passwd = 'ann:*:1000:20::/:/bin/sh\n';

it.each([
  [true, { group }],
  [true, { group, passwd }],
  [true, { group, sudoers: '%staff ALL=(root) /bin/ls\n' }],
  [false, { group: 'staff:*:0x14:ann\n' }],
  [false, { group: 'staff:$6$salt$hash:0x14:\n' }],
  [false, { group, passwd, sudoers: '%Staff ALL=(root) /bin/ls\n' }],
  [false, { group, passwd, sudoers: 'bob ALL=(ann) /bin/ls\n' }],
  [false, { group, sudoers: 'bob ALL=(:staff) /bin/ls\n' }],
  [false, { group, sudoers: 'Runas_Alias G = staff\nbob ALL=(:G) /bin/ls\n' }],
  [false, { group, 'mtree/special': '. type=dir\n./ping type=file gname=staff mode=2555\n' }],
  [false, { group: `${group}users:*:20:ann\n` }],
  [false, { group: `${group}staff:*:21:ann\n` }],
])('has safe %s for %j', (safe, files) => {
  expect(fixesOf(files, rule)[0].safe).toBe(safe);
});
