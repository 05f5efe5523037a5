import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'invalid-name';

it.each([
  ['netbsd', 'web team', 'warning'],
  ['netbsd', 'équipe', 'warning'],
  ['netbsd', 'crew$', 'warning'],
  ['netbsd', 'crew-', 'info'],
  ['netbsd', ' crew', 'error'],
  ['netbsd', '', 'error'],
  ['linux', 'crew ', 'error'],
  ['linux', '2100', 'warning'],
  ['freebsd', 'a@b', 'warning'],
])('on %s, group %j is one %s', (platform, name, severity) => {
  expect(findingsOf({ group: `${name}:*:1:\n` }, { platform })).toMatchObject([{ rule, severity }]);
});

it.each([
  ['netbsd', '_a.b-C9'],
  ['linux', 'host$'],
  ['linux', '\tcrew'],
  ['macos', 'com.apple.access_ssh'],
])('is quiet on %s for %j', (platform, name) => {
  expect(findingsOf({ group: `${name}:*:1:\n` }, { platform })).toEqual([]);
});

it('reports a login once, and allows a machine account', () => {
  const files = {
    passwd: 'a@b:*:1:1::/:/bin/sh\npc$:*:2:1::/:/bin/sh\n',
    'master.passwd': 'a@b:*:1:1::0:0::/:/bin/sh\n',
  };
  expect(problemsOf(files)).toEqual([`master.passwd:1 warning ${rule}`]);
});

it('removes a blank', () => {
  expect(fixed({ group: ' crew :*:1:\n' }, rule).group).toBe('crew:*:1:\n');
  expect(fixesOf({ group: 'crew :*:1:ann\n' }, rule)[0].safe).toBe(false);
});

it('renames everywhere', () => {
  expect(fixed({ group: 'web team:*:1:\n', sudoers: '%web\\ team ALL=(root) /bin/ls\n' }, rule)).toEqual({
    group: 'web_team:*:1:\n',
    sudoers: '%web_team ALL=(root) /bin/ls\n',
  });
});
