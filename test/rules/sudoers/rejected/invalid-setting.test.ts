import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../../support/policy';

const rule = 'invalid-setting';
const check = (setting, sudoVersion) =>
  findingsOf({ sudoers: `Defaults ${setting}\n` }, { rule, sudoVersion });

it.each([
  ['passwd_tries', 'has no value'],
  ['!passwd_tries', 'cannot be turned off'],
  ['passwd_tries=-1', 'from 0 to 4294967295'],
  ['closefrom=2147483648', 'a whole number'],
  ['umask=089', 'octal'],
  ['logfile=sudo.log', 'starts with "/"'],
  ['runcwd=tmp', '"~"'],
  ['command_timeout=1m1h', 'in that order'],
  ['rlimit_core=none', 'infinity'],
  ['lecture=sometimes', 'never, once or always'],
  ['syslog_badpri', 'has no value'],
  ['secure_path+=/x', 'is not a list'],
  ['use_pty=maybe', 'takes no value'],
])('reports %s', (setting, said) => {
  expect(check(setting)).toMatchObject([{ severity: 'error', message: expect.stringContaining(said) }]);
});

it.each([
  ['requiretty=false', '!requiretty'],
  ['use_pty = yes', 'use_pty'],
  ['lecture=nevr', 'lecture=never'],
  ['lecture=off', '!lecture'],
  ['timestamp_timeout=15m', 'timestamp_timeout=15'],
])('changes %s to %s', (setting, meant) => {
  expect(fixed({ sudoers: `Defaults ${setting}, noexec\n` }, rule).sudoers).toBe(
    `Defaults ${meant}, noexec\n`,
  );
});

it('is quiet on what sudo accepts', () => {
  expect(
    check(
      'lecture, syslog, !logfile, timestamp_timeout=-.5, env_keep-=A, rlimit_core="0,infinity", umask=22',
    ),
  ).toEqual([]);
});

it.each([
  ['!timestamp_type', '1.9.15p4', '1.9.15p5'],
  ['command_timeout=1d2147483647', '1.9.14', '1.9.15'],
  ['secure_path+=/x', '1.9.7', '1.9.8'],
])('rejects %s only from the version that does', (setting, before, since) => {
  expect(check(setting, before)).toEqual([]);
  expect(check(setting, since)).toHaveLength(1);
});
