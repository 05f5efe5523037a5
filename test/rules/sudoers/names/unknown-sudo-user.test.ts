import { GROUP, PASSWD, testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('unknown-sudo-user');

const host = (sudoers) => ({ sudoers: `${sudoers}\n`, passwd: PASSWD, group: GROUP });

fires(host('mria ALL=/bin/ls'), 'mria', 'unless a directory service has the name: did you mean "mira"?', {
  severity: 'info',
});
fires(host('mira ALL=(postgres) /bin/ls'), 'postgres', 'add the user');
fires(host('crew ALL=/bin/ls'), 'crew', 'did you mean "%crew"?');
fires(host('User_Alias STAFF=mira\nSTAFF, staff ALL=/bin/ls'), 'staff', 'did you mean "STAFF"?');

quiet({ sudoers: 'mria ALL=/bin/ls\n', group: GROUP });
quiet({ sudoers: 'mria ALL=/bin/ls\n', passwd: `${PASSWD}+::::::\n` });
quiet(host('Mira, #4000, +team, ann@acme.example, ACME\\\\ann web=(root:crew) /bin/ls'));
quiet(host('Runas_Alias LOGS=adm\nmira ALL=(:LOGS) /bin/ls'));

fixes(host('mria ALL=/bin/ls'), 'mira ALL=/bin/ls');
