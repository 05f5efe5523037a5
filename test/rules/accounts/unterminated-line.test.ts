import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../support/policy';

const rule = 'unterminated-line';

it.each([
  ['netbsd', 1],
  ['openbsd', 1],
  ['macos', 1],
  ['freebsd', 0],
  ['linux', 0],
])('on %s gives %i finding', (platform, count) => {
  const findings = findingsOf({ group: 'a:*:1:\nb:*:2:ann' }, { platform });
  expect(findings.map((finding) => `${finding.at} ${finding.rule}`)).toEqual(
    Array(count).fill(`group:2 ${rule}`),
  );
});

it.each([
  ['group', 'b:*:2:', true],
  ['group', 'b:*:2:ann', false],
  ['group', 'b:*:2:\n+', false],
  ['master.passwd', 'ann:*:1:1::0:0::/:/bin/sh', false],
])('ends %s %j', (name, text, safe) => {
  expect(fixed({ [name]: text }, rule)[name]).toBe(`${text}\n`);
  expect(fixesOf({ [name]: text }, rule)[0].safe).toBe(safe);
});

it('passes over a last comment', () => {
  expect(findingsOf({ group: 'a:*:1:\n# end' }, { rule })).toEqual([]);
});
