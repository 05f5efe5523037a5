import { expect, it } from 'vitest';
import { tokenizerFor } from './tokenize';

const tokens = await tokenizerFor('sudoers');
const command = (text) => tokens(`u h = ${text}`).replace('u→name | h→name | ', '');

it.each([
  ['root ALL=(ALL:ALL) ALL', 'root→name | ALL→all | ALL→all | ALL→all | ALL→all'],
  ['%wheel, +ops, !bob WEB = ALLOWED', '%wheel→group | +ops→netgroup | bob→name | WEB→alias | ALLOWED→alias'],
  [
    '%net_route_role_ h = (:sys_mknod_role_) ALL',
    '%net_route_role_→role | h→name | sys_mknod_role_→role | ALL→all',
  ],
  ['#1000, %#20, %:#-1 h = (#0) ALL', '#1000→id | %#20→id | %:#-1→id | h→name | #0→id | ALL→all'],
  ['%domain\\ admins, %:ad ALLy', '%domain\\ admins→group | %:ad→group | ALLy→name'],
  ['"a#b" h', '"→double | a#b→double | "→double | h→name'],
  ['u 10.0.0.0/8, fe80::1/64, 1.2.3.4x', 'u→name | 10.0.0.0/8→address | fe80::1/64→address | 1.2.3.4x→name'],
  ['u a = /bin/a : b = /bin/b', 'u→name | a→name | /bin/a→path | b→name | /bin/b→path'],
  ['Defaultsman h', 'Defaultsman→name | h→name'],
])('colours the lists of %s', (text, expected) => expect(tokens(text)).toBe(expected));

it.each([
  ['NOPASSWD:SETENV : /bin/ls', 'NOPASSWD→tag | SETENV→tag | /bin/ls→path'],
  ['NOPASSWD, MAIL', 'NOPASSWD→alias | MAIL→alias'],
  ['CWD=/tmp TIMEOUT = 5m ALL', 'CWD→option | /tmp→value | TIMEOUT→option | 5m→value | ALL→all'],
  ['sha256:ab/c== /bin/ls', 'sha256→digest | ab/c==→digest | /bin/ls→path'],
  ['/bin/echo ALL NOPASSWD (x) %g', '/bin/echo→path'],
  ['/bin/x a\\,b, !/bin/y ""', '/bin/x→path | \\,→escape | /bin/y→path | ""→no-arguments'],
  ['/bin/* -?', '/bin/→path | *→wildcard | ?→wildcard'],
  ['/bin/x a#b, /bin/y', '/bin/x→path | #b, /bin/y→comment'],
  ['/bin/x ^[a:b]{1,2}$, ^/bin/(a|b)$', '/bin/x→path | ^[a:b]{1,2}$→regexp | ^/bin/(a|b)$→regexp'],
  ['sudoedit /etc/motd, list, bin/ls', 'sudoedit→builtin | list→builtin'],
])('colours the commands %s', (text, expected) => expect(command(text)).toBe(expected));

it.each([
  [
    'Defaults !lecture, umask=077',
    'Defaults→defaults | lecture→property-name | umask→property-name | 077→numeric',
  ],
  [
    'Defaults env_keep += "A #B"',
    'Defaults→defaults | env_keep→property-name | "→double | A #B→double | "→double',
  ],
  [
    'Defaults secure_path=/a:/b # c',
    'Defaults→defaults | secure_path→property-name | /a:/b→value | # c→comment',
  ],
  ['Defaults: kim , %ops noexec', 'Defaults→defaults | kim→name | %ops→group | noexec→property-name'],
  [
    'Defaults!/bin/more,PAGERS noexec',
    'Defaults→defaults | /bin/more→path | PAGERS→alias | noexec→property-name',
  ],
  ['Defaults>root !set_logname', 'Defaults→defaults | root→name | set_logname→property-name'],
  ['User_Alias A = kim : B = %ops', 'User_Alias→alias | A→alias | kim→name | B→alias | %ops→group'],
  ['Cmd_Alias A = /bin/a x : B = A', 'Cmd_Alias→alias | A→alias | /bin/a→path | B→alias | A→alias'],
  ['#includedir /etc/sudoers.d', '#includedir→import | /etc/sudoers.d→path'],
  ['  @include "a b" # c', '@include→import | "a b"→path | # c→comment'],
  [' #include a\n# include a\n#included', '#include a→comment | # include a→comment | #included→comment'],
])('colours the entry %s', (text, expected) => expect(tokens(text)).toBe(expected));

it('follows an entry over continued lines, and no further', () => {
  expect(command('/bin/a x \\\n  ALL, \\ \n  /bin/b\nkim ALL')).toBe(
    '/bin/a→path | \\→continuation | \\→continuation | /bin/b→path | kim→name | ALL→all',
  );
});

it.each([
  'u h = (root',
  'Defaults x="open',
  'u h = /bin/x ^a',
  '# note \\',
  'u h = /bin/x \\\\',
  'Defaults:',
  ')',
])('recovers on the line after %s', (line) =>
  expect(tokens(`${line}\nDefaults fqdn`)).toMatch(/Defaults→defaults \| fqdn→property-name$/),
);
