import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'account-file-encoding';

const clean = {
  group: 'wheel:*:0:root\n# Teams\ncrew:*:2100:ann,root\nusers:*:100:\n',
  passwd: 'root:*:0:0::/:/bin/sh\nann:*:1000:100::/:/bin/sh\n',
};
const FORMS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'a mark and CRLF': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
};
const cases = ['netbsd', 'freebsd', 'openbsd', 'linux', 'macos'].flatMap((platform) =>
  Object.keys(clean).flatMap((name) => Object.keys(FORMS).map((form) => [platform, name, form])),
);

it.each(cases)('on %s, %s with %s gives one finding, whose fix restores the file', (platform, name, form) => {
  const files = { ...clean, [name]: FORMS[form](clean[name]) };
  expect(problemsOf(files, { platform })).toEqual([`${name}:1 error ${rule}`]);
  expect(fixed(files, rule, { platform })).toEqual(clean);
  expect(fixesOf(files, rule, { platform })[0].safe).toBe(false);
});

it('is safe where nobody gains a group', () => {
  expect(fixesOf({ group: '\uFEFFa:*:1:\r\nb:*:2:\r\n' }, rule)[0].safe).toBe(true);
  expect(fixesOf({ group: 'a:x:1:\r\n# old\rb:x:0:ann\n' }, rule)[0].safe).toBe(false);
});

it('is quiet where only a comment is touched', () => {
  expect(findingsOf({ group: '\uFEFF# Teams\r\ncrew:x:2100:ann\n' })).toEqual([]);
});
