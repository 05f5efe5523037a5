import { expect, it } from 'vitest';
import { regexFault } from '../../../server/src/syntax/sudoers/regex';

it.each(['^a{255}$', '^(?i)[[:alpha:]_-]+$', '^(|a)$', '^a)$', '^(a)\\1$', '^[]a]$', '^a{,2}$'])(
  'accepts %s',
  (pattern) => {
    expect(regexFault(pattern)).toBeUndefined();
  },
);

it.each([
  ['^(a$', '"(" is never closed'],
  ['^[a$', '"[" is never closed'],
  ['^*a$', 'nothing to repeat'],
  ['^a+?$', 'follows another repeat'],
  ['^a{256}$', 'counts past 255'],
  ['^a{2,1}$', 'no valid count'],
  ['^[z-a]$', 'runs backwards'],
  ['^[a-c-e]$', 'neither first, last nor within a range'],
  ['^[[:word:]]$', 'unknown class'],
  ['^\\1$', 'refers to no group'],
  ['a\\', 'ends in a backslash'],
  [`^${'a'.repeat(1023)}$`, 'longer than 1024'],
])('says what is wrong with pattern %#', (pattern, fault) => {
  expect(regexFault(pattern)).toContain(fault);
});
