import { expect, it } from 'vitest';
import { fixesOf } from '../../../support/policy';
import { PASSWD, testsOf, withDropIns } from '../../../support/sudoers-rules';

const { fires, quiet, fixes, offersNoFix } = testsOf('undefined-alias');

fires(
  'BUILDBOT ALL=/bin/ls',
  'BUILDBOT',
  'no User_Alias "BUILDBOT" is defined: it matches only a login of that name: define it, or quote it',
);
fires('mira ALL=CLOCK', 'CLOCK', 'it matches no command: define it');
fires('mira WEB=/bin/ls', 'WEB', 'only a host of that name');
fires('Defaults:OPS !lecture', 'OPS', 'no User_Alias "OPS"');
fires('Cmnd_Alias CLOCK=/bin/date\nmira ALL=!CLOKC, /bin/ls', 'CLOKC', 'did you mean "CLOCK"?', {
  related: ['sudoers:1'],
});
fires(
  'User_Alias DB=mira\nmira ALL=(DB) /bin/ls',
  'DB',
  'the User_Alias of that name does not count here; define it as a Runas_Alias',
);

quiet('mira ALL=CLOCK\nCmnd_Alias CLOCK=/bin/date');
quiet('"BUILDBOT" ALL=/bin/ls');
quiet('Cmnd_Alias CLOCK=date\nmira ALL=CLOCK');
quiet('@include /srv/elsewhere\nmira ALL=CLOCK');
quiet('@include missing\nmira ALL=CLOCK');
quiet('includedir sudoers.d\nmira ALL=CLOCK');
quiet({ 'sudoers.d/ops': 'mira ALL=CLOCK\n' });
quiet(withDropIns({ 'clock.conf': 'Cmnd_Alias CLOCK=/bin/date\n', ops: 'mira ALL=CLOCK\n' }));

fixes('Cmnd_Alias CLOCK=/bin/date\nmira ALL=CLOKC', 'Cmnd_Alias CLOCK=/bin/date\nmira ALL=CLOCK');
fixes('BUILDBOT ALL=/bin/ls', '"BUILDBOT" ALL=/bin/ls');
offersNoFix('mira ALL=CLOCK');

it('quotes unasked only a login that passwd has', () => {
  const sudoers = 'BUILDBOT ALL=/bin/ls\n';
  const passwd = `${PASSWD}BUILDBOT:x:7:100::/:/bin/sh\n`;
  expect(fixesOf({ sudoers }, 'undefined-alias')).toMatchObject([{ safe: false }]);
  expect(fixesOf({ sudoers, passwd }, 'undefined-alias')).toMatchObject([{ safe: true }]);
});

const DISK = 'Cmnd_Alias DISK=/bin/df\nmira ALL=DISK\n';
fires(`${DISK}Defaults:!DISK !syslog`, 'DISK', 'write Defaults!DISK');
fixes(`${DISK}Defaults:!DISK !syslog`, `${DISK}Defaults!DISK !syslog`);
fixes(`${DISK}Defaults@DISK !syslog`, `${DISK}Defaults!DISK !syslog`);
