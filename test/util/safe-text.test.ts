import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hidePassword } from '../../server/src/util/hashes';
import { code, plain } from '../../server/src/util/markdown';
import { applyEdits, differenceOf } from '../../server/src/util/text';
import { quote } from '../../server/src/util/wording';

it('spells out what could drive a terminal or hide itself', () => {
  expect(quote('a\u001b[2J\r\u202e\udce9😀')).toBe('"a\\x1B[2J\\r<U+202E>\\xE9😀"');
});

it.each([
  ['::error x', '"\\x3A:error x"'],
  ['a ##[error]', '"a ##\\x5Berror]"'],
  ['::ffff:0:1', '"::ffff:0:1"'],
])('shows %s to a CI runner as %s', (text, shown) => {
  expect(quote(text)).toBe(shown);
});

it('keeps Markdown from taking effect', () => {
  expect(code('a`b``c')).toBe('``` a`b``c ```');
  expect(plain('[x](http://y) <b> @z')).toBe('\\[x\\](http\\://y) \\<b\\> \\@z');
});

it.each([
  ['ann:$6$salt$hash:1:1::/:', 'ann:************:1:1::/:'],
  ['ann:abJnggxhB/yWI:1:1::/:', 'ann:*************:1:1::/:'],
  ['annabJnggxhB/yWI:1:1::/:', '****************:1:1::/:'],
  ['net_route_role_*:805306496:', 'net_route_role_*:805306496:'],
  ['staff:x:20:ann', 'staff:x:20:ann'],
])('shows %s as %s', (line, shown) => {
  expect(hidePassword(line)).toBe(shown);
});

it.each([
  'WebSrvAdmins2',
  '/opt/App/logs',
  'MyWebAppUsers',
  '/usr/X11R7/bin/Xorg',
  '$PREFIX/libexec/Tool',
  'DomainAdministrators',
])('takes %s for no hash', (name) => {
  expect(quote(name)).toBe(`"${name}"`);
});

it('finds an edit between any two texts', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\r\n') });
  const leadsThere = fc.property(
    text,
    text,
    (before, after) => applyEdits(before, [differenceOf(before, after)]) === after,
  );
  fc.assert(leadsThere, { seed: 1, numRuns: 1000 });
});
