import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../../support/policy';

const rule = 'needs-newer-sudo';
const check = (sudoers, sudoVersion) => findingsOf({ sudoers }, { rule, sudoVersion });
const DIGEST = `sha224:${'a'.repeat(56)}`;

it.each([
  ['kim ALL=CWD="/a b" ALL\n', '1.9.15', '1.9.16'],
  ['kim ALL=APPARMOR_PROFILE=x ALL\n', '1.9.13', '1.9.16'],
  ['Defaults pam_silent\n', '1.9.15', '1.9.16'],
  ['Defaults log_format=json_pretty\n', '1.9.15', '1.9.16'],
  ['kim ALL=list\n', '1.9.12', '1.9.13'],
  ['kim ALL=^/bin/l.$\n', '1.9.9', '1.9.10'],
  ['Cmnd_Alias A = /bin/ls ^a$\n', '1.9.9', '1.9.10'],
  ['kim ALL=NOINTERCEPT: ALL\n', '1.9.7', '1.9.8'],
  ['kim ALL=/bin/ls', '1.9.3', '1.9.4'],
  ['kim ALL=CHROOT=/a ALL\n', '1.9.2', '1.9.3'],
  ['@includedir d\n', '1.8', '1.9.1'],
  ['#includedir "a b"\n', '1.9.0', '1.9.1'],
  [`kim ALL=${DIGEST}, ${DIGEST} /bin/ls\n`, '1.8.31', '1.9.0'],
  [`kim ALL=${DIGEST} ALL\n`, '1.8.31', '1.9.0'],
  ['kim ALL=TIMEOUT=1 ALL\n', '1.8.19', '1.8.20'],
  ['kim ALL=() ALL\n', '1.8.5', '1.8.6'],
  ['%#20 ALL=ALL\n', '1.7.5', '1.7.6'],
  ['"a b" ALL=ALL\n', '1.7.1', '1.7.2'],
  ['kim ALL=(root:adm) ALL\n', '1.6.9', '1.7.0'],
])('names the version that %j needs', (sudoers, target, needed) => {
  expect(check(sudoers, target)).toMatchObject([
    { severity: 'error', message: expect.stringContaining(`needs sudo ${needed}`) },
  ]);
  expect(check(sudoers, needed)).toEqual([]);
  expect(check(sudoers)).toEqual([]);
});

it('reports a line once, for the newest thing on it', () => {
  expect(check('kim ALL=CWD=/ INTERCEPT: list, MAIL: ALL\n', '1.8.0')).toMatchObject([{ text: 'list' }]);
});

it.each([
  ['  @includedir d\n', '1.8', '#includedir d\n'],
  ['Cmd_Alias A = /bin/ls\n', '1.8', 'Cmnd_Alias A = /bin/ls\n'],
  ['Defaults noexec', '1.8', 'Defaults noexec\n'],
  ['kim ALL=CWD="/a b" ALL\n', '1.9.13', 'kim ALL=CWD=/a\\ b ALL\n'],
])('writes %j the older way', (sudoers, sudoVersion, older) => {
  expect(fixed({ sudoers }, rule, { sudoVersion }).sudoers).toBe(older);
});
