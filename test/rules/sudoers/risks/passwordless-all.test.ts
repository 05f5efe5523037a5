import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('passwordless-all');

fires('%wheel ALL=(ALL) NOPASSWD: ALL', 'NOPASSWD: ALL', 'every command as root without a password');
fires('mira ALL=NOPASSWD: /bin/ls, (db) ALL', 'ALL', 'NOPASSWD carries on');
fires('Cmnd_Alias ANY=ALL\nmira ALL=NOPASSWD: ANY', 'NOPASSWD: ANY', 'without a password');
fires('Defaults:mira !authenticate\nmira ALL=ALL', '!authenticate', 'those who have ALL', {
  related: ['sudoers:2'],
});
fires('Defaults !authenticate\nmira ALL=ALL', '!authenticate', 'those who have ALL');

quiet('root ALL=(ALL) NOPASSWD: ALL');
quiet('mira ALL=ALL, NOPASSWD: /bin/ls');
quiet('mira ALL=NOPASSWD: ALL\nmira ALL=ALL');
quiet('Defaults:ci !authenticate\nci ALL=/bin/ls\nmira ALL=ALL');

fixes('mira ALL=(ALL) NOPASSWD: ALL', 'mira ALL=(ALL) ALL');
fixes('mira ALL=NOPASSWD: /bin/ls, (db) ALL', 'mira ALL=NOPASSWD: /bin/ls, (db) PASSWD: ALL');
