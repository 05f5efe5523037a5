import { describe, expect, it } from 'vitest';
import { hostWith, newLines } from '../../support/migration';
import { findingsOf, fixed, fixesOf } from '../../support/policy';

const rule = 'sudo-as-root';
const host = (text, settings) => hostWith({ sudoers: `${text}\n` }, settings);
const MKNOD = '(:sys_mknod_role_)';

describe(rule, () => {
  it("says how the user's command changes", () => {
    const files = host('ann ALL = /sbin/mknod');
    const message = expect.stringContaining('"sudo -g sys_mknod_role_ /sbin/mknod"');
    expect(findingsOf(files, { rule })).toMatchObject([{ severity: 'info', text: '/sbin/mknod', message }]);
    expect(fixesOf(files, rule).map(({ safe }) => safe)).toEqual([false, false]);
  });

  it.each([
    ['ann ALL = /sbin/mknod', `ann ALL = ${MKNOD} /sbin/mknod`],
    ['ann ALL=(#0) NOPASSWD: /sbin/mknod -m 600 *', `ann ALL=${MKNOD} NOPASSWD: /sbin/mknod -m 600 *`],
    ['ann ALL = /sbin/mknod, /bin/ls', `ann ALL = ${MKNOD} /sbin/mknod, (root) /bin/ls`],
    ['ann ALL = /sbin/mknod, (bob) /bin/ls', `ann ALL = ${MKNOD} /sbin/mknod, (bob) /bin/ls`],
    ['ann ALL = /sbin/mknod : ALL = /bin/ls', `ann ALL = ${MKNOD} /sbin/mknod : ALL = /bin/ls`],
    [
      'ann ALL = (ALL : ALL) /bin/cat, NOEXEC: /sbin/mknod, /bin/ls',
      `ann ALL = (ALL : ALL) /bin/cat, ${MKNOD} NOEXEC: /sbin/mknod, (ALL : ALL) /bin/ls`,
    ],
    ['Cmnd_Alias R = /sbin/route, /usr/sbin/arp\nann ALL = R', 'ann ALL = (:net_route_role_) R'],
    ['ann ALL = /sbin/mknod\nbob ALL = !/sbin/mknod', `ann ALL = ${MKNOD} /sbin/mknod`],
    ['ann ALL = NOPASSWD: /sbin/mknod\n%operator ALL = ALL', `ann ALL = ${MKNOD} NOPASSWD: /sbin/mknod`],
  ])('moves %j and nothing else', (text, line) => {
    expect(newLines(host(text), fixed(host(text), rule))).toEqual({ sudoers: [line] });
  });

  it('says when running as other users ends too', () => {
    expect(fixesOf(host('ann ALL = (ALL) /sbin/mknod'), rule)[0].title).toMatch(
      /instead of root or anyone else/,
    );
  });

  it.each([
    'ann ALL = (bob) /sbin/mknod',
    'ann ALL = (ALL, !root) /sbin/mknod',
    `ann ALL = ${MKNOD} /sbin/mknod`,
    'ann ALL = !/sbin/mknod',
    'ann ALL = ALL, /sbin/*, /bin/ls, /usr/bin/netstat',
    'Defaults runas_default=bob\nann ALL = /sbin/mknod',
  ])('is quiet for %j', (text) => expect(findingsOf(host(text), { rule })).toEqual([]));

  it('is quiet in a policy without roles', () => {
    expect(findingsOf({ sudoers: 'ann ALL = /sbin/mknod\n' }, { rule })).toEqual([]);
  });

  it.each([
    ['ann ALL = /sbin/reboot', /tests for uid 0/],
    ['ann ALL = /sbin/ping', /some options test for uid 0/],
    ['ann ALL = /sbin/pfctl', /root-only files/],
    ['ann ALL = (root, bob) /sbin/mknod', /other users or groups/],
    ['ann ALL = (root : operator) /sbin/mknod', /other users or groups/],
    ['Cmnd_Alias D = /sbin/mknod, /bin/ls\nann ALL = D', /also holds "\/bin\/ls"/],
    ['ann ALL = /sbin/mknod, !/sbin/mknod mem *', /denial at sudoers:1/],
    ['%operator ALL = /sbin/mknod\nbob ALL = (ALL) !/sbin/*', /denial at sudoers:2/],
    ['+admins ALL = /sbin/mknod\nbob ALL = !ALL', /denial/],
    ['bob ALL = /sbin/mknod\n+guests ALL = !/sbin/', /denial/],
    ['bob ALL = NOPASSWD: /sbin/mknod\n%operator ALL = ALL', /PASSWD at sudoers:2/],
    ['Defaults>root log_output\nann ALL = /sbin/mknod', /log_output at sudoers:1/],
    ['Defaults targetpw\nann ALL = /sbin/mknod', /targetpw/],
  ])('says why %j stays, and offers no fix', (text, reason) => {
    expect(findingsOf(host(text), { rule })[0].message).toMatch(reason);
    expect(fixesOf(host(text), rule)).toEqual([]);
  });

  it('does not move grants that would give one user separated duties', () => {
    const movable = (text, more = {}) => {
      const separationOfDuties = [{ roles: ['KAUTH_SYSTEM_MKNOD', 'net_route'], ...more }];
      return findingsOf(host(text, { separationOfDuties }), { rule }).map(
        ({ message }) => !message.includes('separation'),
      );
    };
    expect(movable('ann ALL = /sbin/mknod\nbob ALL = /sbin/route')).toEqual([true, true]);
    expect(movable('%operator ALL = /sbin/mknod\nbob ALL = (:net_route_role_) /sbin/route')).toEqual([false]);
    expect(movable('ALL ALL = /sbin/mknod\nbob ALL = /sbin/route')).toEqual([false, false]);
    expect(movable('bob ALL = /sbin/mknod, /sbin/route', { throughSudo: false })).toEqual([true, true]);
  });

  describe('by membership', () => {
    it.each([
      ['ann, bob ALL = /sbin/mknod', ''],
      ['ann, bob ALL = /sbin/mknod # nodes', '# nodes\n'],
      ['ann, bob ALL = (root) NOPASSWD: /sbin/mknod, /bin/ls', 'ann, bob ALL = (root) NOPASSWD: /bin/ls\n'],
      ['ann, bob ALL = /bin/ls, NOPASSWD: /sbin/mknod', 'ann, bob ALL = /bin/ls\n'],
    ])('replaces %j', (text, sudoers) => {
      const after = fixed(host(text), rule, { title: /^Add/ });
      expect(after.sudoers).toBe(sudoers);
      expect(newLines(host(text), after).group).toEqual(['sys_mknod_role_:*:1342177296:ann,bob']);
    });

    const titlesOf = (files) => fixesOf(files, rule).map(({ title }) => title.split(' ')[0]);

    it.each([
      '%operator ALL = /sbin/mknod',
      'ALL, !bob ALL = /sbin/mknod',
      'carl ALL = /sbin/mknod',
      'ann web = /sbin/mknod',
      'ann ALL = /sbin/mknod null c 2 2',
      'ann ALL = NOTAFTER=20990101000000Z /sbin/mknod',
      'ann ALL = LOG_OUTPUT: /sbin/mknod',
      'ann ALL = NOPASSWD: /sbin/mknod, (bob) /bin/ls',
    ])('is not offered for %j', (text) => expect(titlesOf(host(text))).toEqual(['Grant']));

    it('is not offered past the limit on groups, or against a separation of duties', () => {
      expect(titlesOf(host('bob ALL = /sbin/mknod', { limits: { groupsPerUser: 2 } }))).toEqual(['Grant']);
      const files = host('bob ALL = /sbin/mknod', {
        separationOfDuties: [{ roles: ['sys_mknod', 'net_route'], throughSudo: false }],
      });
      expect(titlesOf({ ...files, group: files.group.replace('805306496:', '805306496:bob') })).toEqual([
        'Grant',
      ]);
    });
  });
});
