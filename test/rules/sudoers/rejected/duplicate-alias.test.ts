import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../../support/policy';

const rule = 'duplicate-alias';

it('shows both definitions, in the order that sudo reads them', () => {
  const files = {
    sudoers: '@includedir sudoers.d\nCmnd_Alias CLOCK = /bin/date\n',
    'sudoers.d/clock': 'Cmd_Alias CLOCK = /bin/date\n',
  };
  expect(findingsOf(files, { rule })).toMatchObject([
    {
      at: 'sudoers:2',
      text: 'CLOCK',
      related: ['sudoers.d/clock:1'],
      message: expect.stringContaining('sudoers.d/clock:1'),
    },
  ]);
});

it('shows both includes of a file that is read twice', () => {
  const files = { sudoers: '@include a\n@include a\n', a: '@include b\n', b: 'Host_Alias WEB = w\n' };
  expect(findingsOf(files, { rule })).toMatchObject([{ at: 'b:1', related: ['sudoers:1', 'sudoers:2'] }]);
});

it('is quiet on other kinds of alias, skipped drop-ins and loops', () => {
  const sudoers = 'Host_Alias A = a\nUser_Alias A = a\n@includedir sudoers.d\n@include sudoers\n';
  expect(findingsOf({ sudoers, 'sudoers.d/old.bak': 'Host_Alias A = a\n' }, { rule })).toEqual([]);
});

it.each([
  ['Host_Alias A = b\n', ''],
  ['Host_Alias A = b : B = c\n', 'Host_Alias B = c\n'],
  ['Host_Alias B = c : A = b\n', 'Host_Alias B = c\n'],
])('removes the second from %j', (line, left) => {
  expect(fixed({ sudoers: `Host_Alias A = a\n${line}` }, rule).sudoers).toBe(`Host_Alias A = a\n${left}`);
});

it('merges the second into the first', () => {
  const sudoers = 'Host_Alias A = a, b # web\nHost_Alias A = b, !c\n';
  expect(fixed({ sudoers }, rule, { title: /Merge/ }).sudoers).toBe('Host_Alias A = a, b, !c # web\n');
});
