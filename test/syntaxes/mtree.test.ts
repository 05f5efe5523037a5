import { expect, it } from 'vitest';
import { tokenizerFor } from './tokenize';

const tokens = await tokenizerFor('mtree');

it.each([
  ['/set uname=root gid=0', '/set→control | uname→property-name | root→user | gid→property-name | 0→numeric'],
  ['/unset all mode', '/unset→control | all→property-name | mode→property-name'],
  ['. type=dir\n  ..\n..x', '.→path | type→property-name | dir→type | ..→control | ..x→path'],
  ['./ping gname=net_route_role_', './ping→path | gname→property-name | net_route_role_→role'],
  [
    'a\\040b\\#* optional#c',
    'a→path | \\040→escape | b→path | \\#→escape | *→wildcard | optional→property-name | #c→comment',
  ],
  ['a \\\n  link=b\nlink', 'a→path | \\→continuation | link→property-name | b→value | link→path'],
  ['a # b \\\nmode', 'a→path | # b \\→comment | mode→path'],
  ['a filemode=1 sha256digest=ab', 'a→path | sha256digest→property-name | ab→value'],
])('colours %s', (text, expected) => expect(tokens(text)).toBe(expected));
