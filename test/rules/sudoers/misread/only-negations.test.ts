import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('only-negations');

fires('!guest, !%temps ALL=/bin/ls', '!guest, !%temps', 'matches no user');
fires('mira !web=/bin/ls', '!web', 'matches no host');
fires('mira ALL=(!root) /bin/ls', '!root', 'matches no target user');
fires('Defaults:!mira requiretty', '!mira', 'start the list with "ALL,"');
fires('User_Alias OTHERS=!root\nOTHERS ALL=/bin/ls', 'OTHERS', 'matches no user');
fires('root ALL=ALL\nmira ALL=!/bin/su, !/bin/sh', '!/bin/su, !/bin/sh', 'allows no command');

quiet('ALL, !guest ALL=/bin/ls');
quiet('User_Alias NOT=!mira\n!NOT ALL=/bin/ls');
quiet('User_Alias NOT=!mira\nALL, NOT ALL=/bin/ls');
quiet('!UNSEEN ALL=/bin/ls');
quiet('%crew ALL=ALL\nmira ALL=!/bin/su');
quiet('mira ALL=ALL\n%crew ALL=!/bin/su');
quiet('guest ALL=!ALL');
quiet({ 'sudoers.d/deny': 'mira ALL=!/bin/su\n' });

fixes('!guest ALL=/bin/ls', 'ALL, !guest ALL=/bin/ls');
