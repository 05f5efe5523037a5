import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('miscased-keyword');

fires('defaults editor=/bin/vi', 'defaults', 'a user named "defaults" on a host named "editor"');
fires('DEFAULTS logfile=/var/log/sudo', 'DEFAULTS', 'write "Defaults"');
fires('Cmnd_alias LS = /bin/ls', 'Cmnd_alias', 'so nothing is defined: write "Cmnd_Alias"');
fires('USER_ALIAS ALL_OPS = OPS', 'USER_ALIAS', 'write "User_Alias"');
fires('mira all=/bin/ls', 'all', 'only a host of that name');
fires('mira ALL=(All) /bin/ls', 'All', 'only a user of that name');

quiet('default web=/bin/ls');
quiet('"all", %all ALL=/bin/ls');
quiet({ sudoers: 'all ALL=/bin/ls\n', passwd: 'all:x:7:7::/:/bin/sh\n' });

fixes('defaults editor=/bin/vi', 'Defaults editor=/bin/vi');
fixes('Command_Alias LS = /bin/ls', 'Cmnd_Alias LS = /bin/ls');
fixes('mira all=/bin/ls', 'mira ALL=/bin/ls');
