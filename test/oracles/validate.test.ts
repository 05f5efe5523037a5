import { expect, it } from 'vitest';
import { accessOf } from '../../server/src/access/answers/user-access';
import { accountNamed } from '../../server/src/access/match/accounts';
import { policyOf } from '../support/policy';
import { describeUnless } from '../support/tools';
import { lackingForSudo, QUIET, runPrivately } from './sudo-run';

const OWN = 'ann ALL = NOPASSWD: /usr/bin/id';
const CREW = '%crew ALL = /usr/bin/id';

describeUnless(lackingForSudo(), '"sudo -v" against real sudo', () => {
  it.each([
    [`${CREW}\n${OWN}`, true],
    [OWN, false],
    [`Defaults:ann verifypw=any\n${CREW}\n${OWN}`, false],
    [`Defaults:ann !authenticate\n${CREW}\n${OWN}`, false],
  ])('asks for a password with %j: %s', (rules, asks) => {
    const files = {
      passwd: 'root:x:0:0::/:/bin/sh\nann:x:1000:100::/:/bin/sh\n',
      group: 'root:x:0:\ncrew:x:100:\n',
      sudoers: `${QUIET}\n${rules}\n`,
    };
    const said = runPrivately(
      files,
      'hostname web1; setpriv --reuid ann --regid 100 --init-groups sudo -nv 2>&1; true',
    );
    const policy = policyOf(files, { platform: 'linux' });
    const { notes } = accessOf(policy, accountNamed(policy, 'ann'));
    expect([
      said.includes('password is required'),
      notes.some(({ text }) => text.includes('sudo -v')),
    ]).toEqual([asks, asks]);
  });
});
