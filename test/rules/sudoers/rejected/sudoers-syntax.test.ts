import { describe, expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../../support/policy';

const rule = 'sudoers-syntax';
const check = (sudoers, options) => findingsOf({ sudoers }, { rule, ...options });

describe('says what is wrong, and mends it', () => {
  it.each([
    ['includedir sudoers.d', 'lacks its leading "@"', '@includedir sudoers.d'],
    ['@includedir my folder', 'a blank ends the path', '@includedir "my folder"'],
    ['#include these rules below', 'is a directive', '# include these rules below'],
    ['#1 note', 'is a user id', '# 1 note'],
    ['// note', 'starts no comment', '# note'],
    ['Default env_reset', 'write Defaults', 'Defaults env_reset'],
    ['Defaults :kim !lecture', 'a blank separates', 'Defaults:kim !lecture'],
    ['env_keep += HOME', 'with Defaults if it is for everybody', 'Defaults env_keep += HOME'],
    ['User_Aliases A = a, b', 'write User_Alias', 'User_Alias A = a, b'],
    [
      'Cmnd_Alias North_CLOCK = /bin/date',
      'only capitals, digits and underscores',
      'Cmnd_Alias NORTH_CLOCK = /bin/date',
    ],
    ['Cmnd_Alias WEB-CMDS = /bin/ls', 'WEB_CMDS', 'Cmnd_Alias WEB_CMDS = /bin/ls'],
    ['Cmnd_Alias A = /bin/ls,', 'expected a command', 'Cmnd_Alias A = /bin/ls'],
    ['Cmnd_Alias A = /bin/ls, \\\nkim ALL=A', 'joins this line', 'Cmnd_Alias A = /bin/ls\nkim ALL=A'],
    ['Cmnd_Alias A = /bin/ls, \\\n', 'an empty line', 'Cmnd_Alias A = /bin/ls\n'],
    ['kim ALL=ALL \\\nDefaults noexec', 'the Defaults line', 'kim ALL=ALL\nDefaults noexec'],
    ['kim ALL=ALL \\', 'the last line of the file', 'kim ALL=ALL'],
    ['kim ALL=/bin/du\\ \n  -s', 'escapes the blank', 'kim ALL=/bin/du\\\n  -s'],
    ['mira holm ALL=/bin/ls', 'in quotes or escape the space', '"mira holm" ALL=/bin/ls'],
    ['%A\\\\Power Users ALL=/bin/ls', 'a space ends a name', '"%A\\Power Users" ALL=/bin/ls'],
    ['User_Alias A = kim bob', 'commas', 'User_Alias A = kim, bob'],
    ['%a %b ALL=/bin/ls', 'commas', '%a, %b ALL=/bin/ls'],
    ['%"a b" ALL=/bin/ls', 'outside the quotes', '"%a b" ALL=/bin/ls'],
    ['sha256 ALL=/bin/ls', 'is a keyword', '"sha256" ALL=/bin/ls'],
    ['kim ALL (ALL) ALL', '"=" after the hosts', 'kim ALL = (ALL) ALL'],
    ['%#0x30000080 ALL=/bin/ls', 'hexadecimal', '%#805306496 ALL=/bin/ls'],
    ['kim ALL=(:#0x14) /bin/ls', 'hexadecimal', 'kim ALL=(:#20) /bin/ls'],
    ['User_Alias A = #0X1F, kim', 'hexadecimal', 'User_Alias A = #31, kim'],
    ['kim = ALL', 'no host', 'kim ALL = ALL'],
    ['kim ALL=(root /bin/ls', 'expected ")"', 'kim ALL=(root) /bin/ls'],
    ['kim ALL=root) /bin/ls', 'has no "("', 'kim ALL=(root) /bin/ls'],
    ['kim ALL=(root:%adm) ALL', 'takes no "%"', 'kim ALL=(root:adm) ALL'],
    ['kim ALL=ALL;', '";"', 'kim ALL=ALL'],
    ['kim ALL=all', 'write ALL', 'kim ALL=ALL'],
    ['kim ALL=NOPASWD: ALL', 'is not a tag', 'kim ALL=NOPASSWD: ALL'],
    ['kim ALL=nopassword: ALL', 'is not a tag', 'kim ALL=NOPASSWD: ALL'],
    ['kim ALL=NEXEC: ALL', 'is not a tag', 'kim ALL=NOEXEC: ALL'],
    ['kim ALL=NO EXEC: ALL', 'splits the tag', 'kim ALL=NOEXEC: ALL'],
    ['kim ALL=NOPASSWD ALL', 'lacks its colon', 'kim ALL=NOPASSWD: ALL'],
    ['kim ALL=NOPASSWD: (root) ALL', 'keep the order', 'kim ALL=(root) NOPASSWD: ALL'],
    ['kim ALL=TIMOUT=5 ALL', 'is not an option', 'kim ALL=TIMEOUT=5 ALL'],
    ['kim ALL=NOTAFTER=2030-01-31 ALL', 'yyyymmddHH', 'kim ALL=NOTAFTER=20300131000000Z ALL'],
    ['kim ALL=uptime -p', 'not an absolute path', 'kim ALL=/usr/bin/uptime -p'],
    ['kim ALL=/bin/ls, cat', 'not an absolute path', 'kim ALL=/bin/ls, /usr/bin/cat'],
    ['kim ALL=Web_Cmds', 'all in capitals', 'kim ALL=WEB_CMDS'],
    ['kim ALL="/opt/my app"', 'in quotes', 'kim ALL=/opt/my\\ app'],
    ['kim ALL=/usr/bin/sudoedit /etc/motd', 'without a path', 'kim ALL=sudoedit /etc/motd'],
    ['kim ALL=/bin/ls NOPASSWD: /bin/cat', 'a comma is missing', 'kim ALL=/bin/ls, NOPASSWD: /bin/cat'],
    ['kim ALL=/bin/chown kim:crew /srv', 'bare colon', 'kim ALL=/bin/chown kim\\:crew /srv'],
    [
      'kim ALL=/bin/ps -o pid,comm,user, /bin/ls',
      'bare comma',
      'kim ALL=/bin/ps -o pid\\,comm\\,user, /bin/ls',
    ],
    ['kim ALL=/bin/curl http://x:80/', 'bare colon', 'kim ALL=/bin/curl http\\://x\\:80/'],
    ['kim ALL=/bin/grep a\\.b', 'no escape', 'kim ALL=/bin/grep a.b'],
    ['kim ALL=/bin/x ^a', 'has no "$"', 'kim ALL=/bin/x ^a$'],
    ['kim ALL=ALL !/bin/su', 'a comma', 'kim ALL=ALL, !/bin/su'],
    ['Defaults passprompt=Your password:', 'holds a blank', 'Defaults passprompt="Your password:"'],
    ["Defaults passprompt='a b', !lecture", 'single quotes', 'Defaults passprompt="a b", !lecture'],
    ['Defaults env_keep += A,B', 'blanks between its items', 'Defaults env_keep += "A B"'],
    ['Defaults mailto="a', 'never closed', 'Defaults mailto="a"'],
    ['Defaults mailto=a insults', 'a comma', 'Defaults mailto=a, insults'],
    ['kim, ALL=(root) /bin/id', 'a comma stands between', 'kim ALL=(root) /bin/id'],
    ['Defaults lecture never', '"=" is missing', 'Defaults lecture=never'],
    ['Defaults env-reset', 'is not a setting', 'Defaults env_reset'],
    ['Defaults: !requiretty', 'not as a setting', 'Defaults !requiretty'],
    ['Defaults mailto=“a b”', 'curly quote (U+201C)', 'Defaults mailto="a b"'],
    ['mira\u00A0ALL=/srv/\u0430', 'no-break space (U+00A0)', 'mira ALL=/srv/\u0430'],
    ['kim ALL=\u0410LL', 'Cyrillic letter (U+0410)', 'kim ALL=ALL'],
    ['kim ALL=\u200B/bin/ls', 'zero-width space (U+200B)', 'kim ALL=/bin/ls'],
    ['\uFEFF# note', 'byte-order mark', '# note'],
  ])('%j', (line, said, mended) => {
    const files = { sudoers: `${line}\n` };
    expect(check(files.sudoers)).toMatchObject([
      { severity: 'error', message: expect.stringContaining(said) },
    ]);
    expect(fixed(files, rule).sudoers).toBe(`${mended}\n`);
    expect(fixesOf(files, rule).filter(({ safe }) => safe)).toEqual([]);
  });
});

describe('says what is wrong where only the author can mend it', () => {
  it.each([
    ['<<<<<<< HEAD', 'conflict marker'],
    ['Cmnd_Alias ALL = /bin/ls', 'reserved word'],
    ['Cmnd_Alias A = NOPASSWD: /bin/ls', 'move NOPASSWD to the rule'],
    ['Cmnd_Alias A = /bin/ls, \\\n  # note', 'a comment ends a continued line'],
    ['# old \\\n  /bin/cat', 'part of a comment'],
    ['  /bin/cat', 'in the middle of an entry'],
    ['kim ALL=', 'expected a command'],
    ['<username> ALL=(root) /bin/id', '"<username>" is a placeholder'],
    ['kim ALL=(<user>) /bin/id', '"<user>" is a placeholder'],
    ['kim ALL=/', '"/" alone names no command'],
    [' ALL=(root) NOPASSWD: /bin/id', 'the user is missing before the host "ALL"'],
    ['ALL, !web1=(root) /bin/id', 'the user is missing'],
    [' web1=(root) /bin/id', 'the user or the host is missing'],
    ['kim ALL=! ! /bin/su', 'expected a command'],
    ['kim ALL=NOSUCH: /bin/ls', 'is not a tag'],
    ['kim ALL=TIMEOUT=1m1h ALL', 'in that order'],
    ['kim ALL=sha256:abc /bin/ls', '64 hex digits'],
    ['kim ALL=md5:d41d8cd9 /bin/ls', 'no digest that sudo knows'],
    ['kim ALL=/bin/x ^a$|^b$', '^(a|b)$'],
    ['kim ALL=^/bin/(a$', '"(" is never closed'],
    ['kim ALL=/bin/ -l', 'a directory'],
    ['kim ::ffff:1.2.3.4=ALL', 'in hex'],
    ['Defaults mailto=""', '!name'],
    ['Defaults !lecture=never', 'either the "!" or the value'],
    ['Defaults!/bin/ls -l noexec', 'Cmnd_Alias'],
  ])('%j', (line, said) => {
    expect(check(`${line}\n`)).toMatchObject([{ message: expect.stringContaining(said) }]);
    expect(fixesOf({ sudoers: `${line}\n` }, rule)).toEqual([]);
  });
});

it('offers to escape a space as well as to quote it', () => {
  expect(fixed({ sudoers: 'mira holm ALL=/bin/ls\n' }, rule, { title: /Escape/ }).sudoers).toBe(
    'mira\\ holm ALL=/bin/ls\n',
  );
});

it('joins a list that lacks its backslash', () => {
  expect(fixed({ sudoers: 'kim ALL=/bin/ls,\n  /bin/cat\n' }, rule).sudoers).toBe(
    'kim ALL=/bin/ls, \\\n  /bin/cat\n',
  );
});

it('reports every broken line, in included files too, but not in a skipped drop-in', () => {
  const files = {
    sudoers: 'a\nroot ALL=ALL\nb\n@includedir sudoers.d\n',
    'sudoers.d/c': 'c\n',
    'sudoers.d/d.bak': 'd\n',
  };
  expect(findingsOf(files, { rule }).map(({ at }) => at)).toEqual([
    'sudoers:1',
    'sudoers:3',
    'sudoers.d/c:1',
  ]);
});

it.each([
  'kim ALL=/bin/du --depth=2, /bin/ps -o pid\\,comm\n',
  'kim ALL=/bin/ls, \\ \n  /bin/date\n',
  'kim ALL=/bin/head ^/srv/(in|out)/[a-z]+\\.txt$\n',
  'kim ALL=/bin/ls',
  '\uFEFFroot ALL=ALL\n',
])('is quiet on %j', (sudoers) => {
  expect(check(sudoers)).toEqual([]);
});

it.each([
  ['Cmnd_Alias PRIVS = /bin/ls\n', '1.9.15', '1.9.16'],
  ['PRIVS ALL=/bin/ls\n', '1.9.15', '1.9.16'],
  ['Cmnd_Alias CWD = /bin/ls\n', '1.9.2', '1.9.3'],
  ['kim ALL=TIMEOUT=1d2147483647 ALL\n', '1.9.14', '1.9.15'],
])('rejects %j only from the version that does', (sudoers, before, since) => {
  expect(check(sudoers, { sudoVersion: before })).toEqual([]);
  expect(check(sudoers, { sudoVersion: since })).toHaveLength(1);
});

it('does not say that a comment takes effect', () => {
  expect(fixesOf({ sudoers: '#1 note\n' }, rule)[0].title).toBe(
    'Make it a comment (sudo then passes over it)',
  );
});

it.each([
  ['x', '1.9.18', 1],
  ['/a *', '1.9.18', 1],
  ['""', '1.9.18', 1],
  ['/a\\ b  \\\n /c', '1.9.18', 0],
  ['^.*$', '1.9.18', 0],
  ['x', '1.9.17', 0],
])('finds in sudoedit %j, for sudo %s, %i errors', (args, sudoVersion, count) => {
  expect(check(`kim ALL = sudoedit ${args}\n`, { sudoVersion })).toHaveLength(count);
});
