import { testsOf, withDropIns } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('unused-alias');

fires('Cmnd_Alias CLOCK=/bin/date', 'CLOCK', 'Cmnd_Alias "CLOCK" is never used');
fires('User_Alias INNER=mira\nUser_Alias OUTER=INNER', 'OUTER', 'never used');
fires('User_Alias A=mira\nHost_Alias A=web\nA ALL=/bin/ls', 'A', 'Host_Alias "A"');

quiet('Cmnd_Alias CLOCK=/bin/date\nDefaults!CLOCK noexec');
quiet('Runas_Alias LOGS=adm\nmira ALL=(root:LOGS) /bin/ls');
quiet('Cmnd_Alias CLOCK=/bin/date\nmira ALL CLOCK');
quiet('Cmnd_Alias CLOCK=/bin/date\n@include /srv/elsewhere');
quiet(withDropIns({ clock: 'Cmnd_Alias CLOCK=/bin/date\n', 'ops.conf': 'mira ALL=CLOCK\n' }));

fixes('Cmnd_Alias CLOCK=/bin/date, \\\n /bin/cal\nmira ALL=/bin/ls', 'mira ALL=/bin/ls');
fixes('User_Alias A=mira : B=tomas\nB ALL=/bin/ls', 'User_Alias B=tomas\nB ALL=/bin/ls');
fixes('User_Alias A=mira : B=tomas\nA ALL=/bin/ls', 'User_Alias A=mira\nA ALL=/bin/ls');
