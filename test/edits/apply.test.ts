import { expect, it } from 'vitest';
import { toPlainUtf8 } from '../../client/src/plain-utf8';
import { applyChanges } from '../../server/src/edits/apply';

it.each([
  ['a\r\nb\r\n', 'a\nb\n'],
  ['a\r\rb\r', 'a\n\nb\n'],
  ['a, \\\r\r\nb\r\r\n', 'a, \\\nb\n'],
  ['\uFEFF\uFEFFa\n', 'a\n'],
])('converts %j as the editor does', (text, expected) => {
  const states = applyChanges([{ kind: 'convert', path: '/sudoers' }], () => text);
  expect(states.get('/sudoers').text).toBe(expected);
  expect(toPlainUtf8(Buffer.from(text)).toString()).toBe(expected);
});
