import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('negation-before-all');

fires('mira ALL=(!root, ALL) /bin/ls', '!root', '"!root" excludes nothing');
fires('Cmnd_Alias MOST=!/bin/su, ALL\nmira ALL=MOST', '!/bin/su', 'put ALL first');

quiet('ALL, !guest ALL=(ALL, !root) /bin/ls');
quiet('mira ALL=!/bin/su, ALL');

fixes('!guest, !%temps, ALL ALL=/bin/ls', 'ALL, !guest, !%temps ALL=/bin/ls');
