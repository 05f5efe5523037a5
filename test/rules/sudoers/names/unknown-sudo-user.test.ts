import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../../support/policy';
import { GROUP, PASSWD, testsOf } from '../../../support/sudoers-rules';

const rule = 'unknown-sudo-user';
const { fires, quiet, fixes, offersNoFix } = testsOf(rule);

const host = (sudoers) => ({ sudoers: `${sudoers}\n`, passwd: PASSWD, group: GROUP });

fires(host('mria ALL=/bin/ls'), 'mria', 'unless a directory service has the name: did you mean "mira"?', {
  severity: 'info',
});
fires(host('mira ALL=(postgres) /bin/ls'), 'postgres', 'add the user');
fires(host('crew ALL=/bin/ls'), 'crew', 'did you mean "%crew", for every member of that group?');
fires(
  host('User_Alias STAFF=mira\nSTAFF, staff ALL=/bin/ls'),
  'staff',
  'did you mean "STAFF", for everyone in that alias?',
);

quiet({ sudoers: 'mria ALL=/bin/ls\n', group: GROUP });
quiet({ sudoers: 'mria ALL=/bin/ls\n', passwd: `${PASSWD}+::::::\n` });
quiet(host('Mira, #4000, +team, ann@acme.example, ACME\\\\ann web=(root:crew) /bin/ls'));
quiet(host('Runas_Alias LOGS=adm\nmira ALL=(:LOGS) /bin/ls'));

fixes(host('mria ALL=/bin/ls'), 'mira ALL=/bin/ls');

/** "mara" was deleted from passwd, and left her own group and a membership behind. */
const leftBy = (sudoers) => ({ ...host(sudoers), group: `${GROUP}mara:x:1002:\nadm:x:4:mara,tomas\n` });

it('reports a deleted user whom a group still lists, and hands her rules to nobody', () => {
  const files = leftBy('mara ALL=/bin/ls');
  expect(findingsOf(files, { rule })).toMatchObject([
    { text: 'mara', message: expect.stringMatching(/name: add the user, or remove the whole line$/) },
  ]);
  expect(fixesOf(files, rule).map(({ title }) => title.split(' ')[0])).toEqual(['Remove', 'Remove']);
});

fixes(leftBy('mara, tomas ALL=/bin/ls'), 'tomas ALL=/bin/ls');
fixes(leftBy('Defaults:mara !authenticate\ntomas ALL=/bin/ls'), 'tomas ALL=/bin/ls');
fires(host('mira ALL=(postgres) /bin/ls'), 'postgres', 'remove the commands that run as it');
offersNoFix(host('mira ALL=(postgres) /bin/ls'));
offersNoFix(host('ALL, !postgres ALL=/bin/ls'));

it('removes a deleted user everywhere', () => {
  const files = leftBy('mara ALL=/bin/ls\nmira, mara ALL=/bin/df');
  expect(fixed(files, rule, { title: /everywhere/ })).toMatchObject({
    sudoers: 'mira ALL=/bin/df\n',
    group: expect.stringContaining('adm:x:4:tomas\n'),
  });
});
