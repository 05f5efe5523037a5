import { expect, it } from 'vitest';
import { formatted } from '../support/format';

it.each([
  ['ann ALL=(root)NOPASSWD:/bin/a,/bin/b\n', 'ann ALL=(root) NOPASSWD: /bin/a, /bin/b\n'],
  ['ann ,bob ALL= ( root , www ) ! /bin/a  \n', 'ann, bob ALL = (root, www) !/bin/a\n'],
  ['  User_Alias A=ann,bob\n \t\n', 'User_Alias A = ann, bob\n\n'],
  ['Cmnd_Alias C = /bin/a,\\\n/bin/b\n', 'Cmnd_Alias C = /bin/a, \\\n    /bin/b\n'],
  ['Defaults:ann,bob !lecture,!requiretty\n', 'Defaults:ann,bob !lecture, !requiretty\n'],
  ['ann ALL=ALL', 'ann ALL=ALL\n'],
])('formats %j', (before, after) => {
  expect(formatted(before)).toBe(after);
});

it.each([
  'root\tALL=(ALL:ALL) ALL\n',
  'Defaults\tsecure_path="/usr/sbin:/usr/bin"\n',
  'Defaults env_keep += "A  B"\n',
  'ann    ALL = (root)    /bin/a   -l  x\n',
  '  #  a comment ,with  blanks  \n',
  'ann ALL = CWD=/tmp /bin/a\n',
  'ann ,bob ALL= (root /bin/a  \n',
  '#includedir /etc/sudoers.d\n',
])('leaves %j alone', (text) => {
  expect(formatted(text)).toBe(text);
});
