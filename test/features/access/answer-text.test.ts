import { expect, it } from 'vitest';
import { can } from '../../../server/src/access/answers/decide';
import { headlineOf } from '../../../server/src/features/access/answer-text';
import { policyOf } from '../../support/policy';

const LS = { kind: 'command', words: ['/bin/ls'] };
const answerTo = (sudoers, circumstances = {}) =>
  can(policyOf({ group: 'ops:*:10:ann\n', sudoers: `${sudoers}\n` }), 'ann', LS, circumstances);

it.each([
  ['ann ALL = /bin/ls', 'allowed: "ann" can run "/bin/ls" as root, with a password'],
  ['ann ALL = (www) /bin/ls', 'denied: "ann" cannot run "/bin/ls" as root'],
  [
    'Defaults runas_default=op\nann ALL = /bin/ls',
    'allowed: "ann" can run "/bin/ls" as "op", with a password',
  ],
  [
    'Defaults@a runas_default=op\nann ALL = (ALL) /bin/ls',
    'allowed: "ann" can run "/bin/ls", with a password',
  ],
  [
    'ann web1 = NOPASSWD: /bin/ls\n%ops ALL, !web1 = /bin/ls',
    'allowed: "ann" can run "/bin/ls" as root, without a password on web1 only',
  ],
])('says as whom: %j', (sudoers, headline) => {
  expect(headlineOf(answerTo(sudoers), LS, {})).toBe(headline);
});

it('says so where an old sudo runs the command as the caller', () => {
  const policy = policyOf({ sudoers: 'ann ALL = () /bin/ls\n' }, { sudoVersion: '1.9.13' });
  expect(headlineOf(can(policy, 'ann', LS), LS, {})).toContain('can run "/bin/ls" as "ann"');
});

it.each([
  ['ann web2, web1 = /bin/ls', 'on web1 and web2 only'],
  ['ann web1, web2 = /bin/ls\nann web2 = !/bin/ls', 'on web1 only'],
  ['ann ALL, !db1 = /bin/ls', 'on every host but db1'],
  ['ann web*, db1 = /bin/ls', 'on db1 and web* only'],
])('names the hosts of %j, and keeps the verdict', (sudoers, hosts) => {
  const answer = answerTo(sudoers);
  expect(answer.verdict).toBe('unknown');
  expect(headlineOf(answer, LS, {})).toBe(
    `depends on the host: "ann" can run "/bin/ls" as root ${hosts}, with a password`,
  );
});

it.each([
  ['ann web*, !web2 = /bin/ls', {}],
  ['ann web1, +farm = /bin/ls', {}],
  ['ann web1, 10.0.0.0/8 = /bin/ls', {}],
  ['+ops web1 = /bin/ls', {}],
  ['ann web1.example.org = /bin/ls', { host: 'web1' }],
])('names no hosts where more than their names decides: %j', (sudoers, circumstances) => {
  expect(headlineOf(answerTo(sudoers, circumstances), LS, circumstances)).toMatch(/^cannot tell: .* perhaps/);
});

it('shows a rule for the same hosts as overridden, with no host given', () => {
  const { chain } = answerTo('ann a, b = NOPASSWD: /bin/ls\nann a, b = /bin/ls');
  expect(chain.map(({ text }) => text)).toEqual([
    'allowed on its hosts by: ann a, b = /bin/ls',
    'overrides an earlier rule that allows it: ann a, b = NOPASSWD: /bin/ls',
  ]);
});
