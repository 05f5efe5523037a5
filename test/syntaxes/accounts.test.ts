import { expect, it } from 'vitest';
import { tokenizerFor } from './tokenize';

const group = await tokenizerFor('group');
const passwd = await tokenizerFor('passwd');

it.each([
  ['wheel:*:0:root,kim', 'wheel→group | *→password | 0→id | root→member | kim→member'],
  ['net_route_role_:*:805306496:', 'net_route_role_→role | *→password | 805306496→id'],
  ['a_role_b::0x14', 'a_role_b→group | 0x14→id'],
  ['half', 'half→group'],
  ['+staff:*::', '+→nis | staff→group | *→password'],
  ['# note: a\na:x:1:b#c', '# note: a→comment | a→group | x→password | 1→id | b#c→member'],
])('colours the group line %s', (text, expected) => expect(group(text)).toBe(expected));

it.each([
  [
    'kim:x:1000:100:Kim Lee,,,:/home/kim:/bin/sh',
    'kim→user | x→password | 1000→id | 100→id | Kim Lee,,,→gecos | /home/kim→home | /bin/sh→shell',
  ],
  [
    'kim:*:1:2:staff:0:9:Kim:/home/kim:/bin/sh',
    'kim→user | *→password | 1→id | 2→id | staff→class | 0→time | 9→time | Kim→gecos | /home/kim→home | /bin/sh→shell',
  ],
  ['nobody:*:-2', 'nobody→user | *→password | -2→id'],
  ['-kim::::::', '-→nis | kim→user'],
  ['# note', '# note→comment'],
])('colours the passwd line %s', (text, expected) => expect(passwd(text)).toBe(expected));
