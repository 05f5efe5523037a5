import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../../support/policy';

const rule = 'sudoers-crlf';
const files = { sudoers: 'root ALL=(ALL) ALL\r\nmira ALL=/bin/ls\r\ntom ALL=/bin/du -s\r\n' };

it('reports a file once, at the first line that fails', () => {
  expect(problemsOf(files)).toEqual([`sudoers:2 error ${rule}`]);
  expect(findingsOf(files, { rule })).toMatchObject([
    {
      text: '/bin/ls',
      related: ['sudoers:3'],
      message: expect.stringMatching(/carriage return.*LF.*1 more line/),
    },
  ]);
});

it('converts the file, which is not safe', () => {
  expect(fixed(files, rule).sudoers).toBe(files.sudoers.replaceAll('\r', ''));
  expect(fixesOf(files, rule)).toMatchObject([{ safe: false, changes: [{ kind: 'convert' }] }]);
});

it('reports lines that end in a carriage return alone', () => {
  expect(fixed({ sudoers: 'root ALL=ALL\rkim ALL=/bin/ls\r' }, rule).sudoers).toBe(
    'root ALL=ALL\nkim ALL=/bin/ls\n',
  );
});

it('does not hide another mistake', () => {
  expect(problemsOf({ sudoers: 'kim ALL=NOPASWD: /bin/ls\r\n' })).toEqual(['sudoers:1 error sudoers-syntax']);
});

it('is quiet where sudo accepts CRLF', () => {
  expect(problemsOf({ sudoers: '# note\r\nDefaults env_reset\r\nroot ALL=(ALL) ALL\r\n' })).toEqual([]);
});
