import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('tag-without-colon');

fires('mira ALL=NOPASSWD,NOEXEC: /bin/ls', 'NOPASSWD', 'write "NOPASSWD:" in place of "NOPASSWD,"');
fires('mira ALL=/bin/ls, NOPASSWD', 'NOPASSWD', 'before a command');
fires({ 'sudoers.d/ops': 'mira ALL=NOPASSWD, /bin/ls\n' }, 'NOPASSWD', 'the tag does not apply');

quiet('mira ALL=NOPASSWD:NOEXEC: /bin/ls');
quiet('Cmnd_Alias MAIL=/bin/mailq\nmira ALL=MAIL, /bin/ls');

fixes('mira ALL=NOPASSWD,SETENV: ALL', 'mira ALL=NOPASSWD:SETENV: ALL');
