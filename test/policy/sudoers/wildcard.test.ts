import { expect, it } from 'vitest';
import { hasWildcard, matchesWildcard } from '../../../server/src/policy/sudoers/wildcard';

it.each([
  ['*', '', true],
  ['/srv/*', '/srv/a ../etc/shadow', true],
  ['a*b*c', 'axbxbyc', true],
  ['a*b', 'abx', false],
  ['a?c', 'a c', true],
  ['a?c', 'ac', false],
  ['[a-c]x', 'bx', true],
  ['[!-]*', '-f', false],
  ['[^-]*', 'f', true],
  ['[]a]', ']', true],
  ['[a-]', '-', true],
  ['[[:digit:]x]', '7', true],
  ['[[:digit:]x]', 'y', false],
  ['[a', '[a', true],
  ['\\*', '*', true],
  ['\\*', 'a', false],
])('%s against "%s" is %s', (pattern, text, expected) => {
  expect(matchesWildcard(pattern, text)).toBe(expected);
});

it('stops at a slash in paths', () => {
  expect(matchesWildcard('/usr/*/l?', '/usr/bin/ls', { path: true })).toBe(true);
  for (const pattern of ['/usr/*', '/usr?bin/ls', '/usr[!a]bin/ls'])
    expect(matchesWildcard(pattern, '/usr/bin/ls', { path: true })).toBe(false);
});

it('ignores case on request', () => {
  expect(matchesWildcard('Web*', 'wEB1')).toBe(false);
  expect(matchesWildcard('Web*', 'wEB1', { ignoreCase: true })).toBe(true);
});

it('finishes on many stars and many brackets', () => {
  expect(matchesWildcard(`${'a*'.repeat(200)}b`, 'a'.repeat(2000))).toBe(false);
  expect(matchesWildcard('['.repeat(100_000), '['.repeat(100_000))).toBe(true);
});

it('tells patterns from plain text', () => {
  expect(['a*', 'a?', '[ab]', 'a\\*', '[', 'a'].map(hasWildcard)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});
