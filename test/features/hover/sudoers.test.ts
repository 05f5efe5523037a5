import { describe, expect, it } from 'vitest';
import { SUDO_SETTINGS } from '../../../server/src/facts/sudo-defaults';
import { sudoersHover } from '../../../server/src/features/hover/sudoers';
import { BUILD_OPTIONS, RESERVED_OPTIONS, TAGS } from '../../../server/src/syntax/sudoers/keywords';
import { cursorIn } from '../../support/policy';

function hoverOf(files) {
  const { policy, file, offset } = cursorIn(typeof files === 'string' ? { sudoers: `${files}\n` } : files);
  const hover = sudoersHover(policy, file, offset);
  return hover && { text: file.text.slice(hover.start, hover.end), markdown: hover.markdown };
}

describe('settings, tags, options and keywords', () => {
  it('gives the meaning, type and default of a setting', () => {
    expect(hoverOf('Defaults use_pty, passwd_$0tries=5')).toEqual({
      text: 'passwd_tries=5',
      markdown: expect.stringMatching(
        /^\*\*`passwd_tries`\*\* \(setting\)\n\nHow many wrong .*\n\n- Type: integer .*\n- Default: `3`$/,
      ),
    });
    expect(hoverOf('Defaults $0lecture').markdown).toContain(
      'never, once or always; `!lecture` turns it off',
    );
    expect(hoverOf('Defaults $0pam_silent').markdown).toContain('Needs sudo 1.9.16');
  });

  it('knows every setting', () => {
    for (const name of SUDO_SETTINGS.keys())
      expect(hoverOf(`Defaults !$0${name}`)?.markdown, name).toMatch(
        /\n\n\w.+\.\n\n- Type: .+\n- Default: .+/,
      );
  });

  it.each([...TAGS.keys()])('knows %s', (name) => {
    expect(hoverOf(`mira ALL=$0${name}:/bin/ls`)).toEqual({
      text: `${name}:`,
      markdown: expect.stringMatching(/\(tag\)[^]+Default: [^]+`mira` may run/),
    });
  });

  it.each([...RESERVED_OPTIONS, ...BUILD_OPTIONS])('knows %s', (name) => {
    const value = /CWD|CHROOT/.test(name)
      ? '/srv'
      : /PRIVS/.test(name)
        ? '"basic"'
        : /NOT|TIME/.test(name)
          ? '2030010100'
          : 'a';
    expect(hoverOf(`mira ALL=$0${name}=${value} /bin/ls`).markdown).toMatch(
      /\(option\)[^]+Type: [^]+Default: /,
    );
  });

  it.each([
    ['$0Defaults:mira !lecture', 'Defaults:', 'one of these users'],
    ['$0Defaults!/bin/ls noexec', 'Defaults!', 'these commands'],
    ['$0Defaults !lecture', 'Defaults', 'for everyone'],
    ['$0Cmd_Alias A=/bin/ls', 'Cmd_Alias', 'list of commands'],
    ['#inc$0ludedir d', '#includedir', 'not a comment'],
    ['$0@include d', '@include', 'another file'],
    ['mira ALL=(root:A$0LL) /bin/ls', 'ALL', 'any group'],
    ['mira ALL=sudo$0edit /etc/motd', 'sudoedit', 'without privileges'],
    [`mira ALL=$0sha224:${'0'.repeat(56)} /bin/ls`, `sha224:${'0'.repeat(56)}`, 'checksum'],
  ])('explains %s', (sudoers, text, says) => {
    expect(hoverOf(sudoers)).toEqual({ text, markdown: expect.stringContaining(says) });
  });

  it.each(['# a $0comment', 'mira $0ALL', 'Defaults $0constructor', '$0'])(
    'has nothing for %s',
    (sudoers) => {
      expect(hoverOf(sudoers)).toBeUndefined();
    },
  );
});

describe('an alias', () => {
  it('is expanded, with the source of each item', () => {
    expect(hoverOf('User_Alias $0A=%crew, !B\nUser_Alias B=mira, !#7, A').markdown).toBe(
      '**`A`** (`User_Alias`), defined at sudoers:1\n\n- `%crew`\n- not `mira` (from `B`)\n- `#7` (from `B`)\n\nThe last item that matches decides.',
    );
  });

  it('is cut short', () => {
    const names = Array.from({ length: 100 }, (_, index) => `h${index}`);
    expect(hoverOf(`Host_Alias H=${names}\nDefaults@$0H fqdn`).markdown).toMatch(/`h24`\n- and 75 more$/);
  });

  it('may be undefined, or out of sight', () => {
    expect(hoverOf('mira ALL=$0C').markdown).toContain('Not defined, so it matches no command');
    expect(hoverOf({ 'sudoers.d/a': 'mira ALL=$0C\n' }).markdown).toContain('files that could be read');
  });
});

describe('a rule', () => {
  it.each([
    [
      '$0%crew ALL=(ALL:ALL) ALL',
      'Members of group `crew` may run any command on any host as any user with any group, with a password.',
    ],
    [
      '$0ALL, !guest web, db=/bin/ls ""',
      'Every user except `guest` may run `/bin/ls` with no arguments on `web` and `db` as `root`, with a password.',
    ],
    [
      '$0mira ALL=(:logs) NOPASSWD:NOEXEC: /bin/ls -l',
      '`mira` may run `/bin/ls -l` on any host as themselves with group `logs`, without a password, unable to start other programs.',
    ],
    [
      '$0mira ALL=ALL, !/bin/su -',
      '`mira` may run any command except `/bin/su -` on any host as `root`, with a password.',
    ],
    [
      '$0mira ALL=/bin/, /bin/ls -l, !/bin/su -',
      '`mira` may run any program directly in `/bin/` and `/bin/ls -l` (but not `/bin/su -`) on any host as `root`, with a password.',
    ],
    ['$0mira ALL=!/bin/su -', '`mira` may not run `/bin/su -` on any host as `root`.'],
    [
      '$0mira web=/bin/a x : db=(db) /opt/bin/',
      '`mira` may run `/bin/a x` on `web` as `root`, with a password; and may run any program directly in `/opt/bin/` on `db` as `db`, with a password.',
    ],
    [
      'User_Alias U=mira, #7\nDefaults runas_default=db\nU $0web=NOTAFTER=2030010100Z /bin/a ^b$',
      '`mira` and uid `7` may run `/bin/a` with arguments that match `^b$` on `web` as `db`, with a password, until 2030-01-01 00:00 UTC.',
    ],
  ])('reads %s', (sudoers, sentence) => {
    expect(hoverOf(sudoers).markdown.split('---\n\n').at(-1)).toBe(sentence);
  });

  it('shows what a command inherits', () => {
    expect(hoverOf('mira ALL=(backup) NOPASSWD: /usr/bin/uptime, (root) /usr/bin/$0du')).toEqual({
      text: '(root) /usr/bin/du',
      markdown:
        '`mira` may run `/usr/bin/du` with any arguments on any host as `root`, without a password.\n\nCarried on from earlier in the list: `NOPASSWD`.',
    });
  });

  it.each([
    ['Defaults !authenticate\n$0mira ALL=/bin/ls', 'without a password (`!authenticate`, line 1).'],
    ['Defaults !authenticate\n$0mira ALL=PASSWD: /bin/ls', 'with a password.'],
    [
      'Defaults:%ci !authenticate\n$0mira ALL=/bin/ls',
      'with a password unless the Defaults at line 1 applies.',
    ],
    ['Defaults:ci !authenticate\n$0mira ALL=/bin/ls', 'with a password.'],
    ['Defaults:mira !authenticate\n$0mira ALL=/bin/ls', 'without a password (`!authenticate`, line 1).'],
    ['$0root ALL=ALL', 'without a password.'],
    ['$0mira ALL=NOPASSWD: /bin/ls\nmira ALL=ALL', 'A later match at line 2 overrides this.'],
  ])('tells of the password in %s', (sudoers, ending) => {
    expect(hoverOf(sudoers).markdown.slice(-ending.length)).toBe(ending);
  });

  it('says that a skipped file has no effect', () => {
    expect(hoverOf({ 'sudoers.d/a.conf': '$0mira ALL=ALL\n' }).markdown).toContain('sudo skips this file');
  });

  it("keeps users' text from becoming markup", () => {
    expect(hoverOf('$0"[a](b)`" ALL=/bin/ls').markdown).toContain('`` [a](b)` `` may run');
  });
});
