import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet } = testsOf('writable-command');

fires('mira ALL=/tmp/job', '/tmp/job', 'is in /tmp, where every user can write');
fires('mira ALL=/bin/sh /var/tmp/job', '/bin/sh /var/tmp/job', '"/var/tmp/job" is in /var/tmp');
fires('mira ALL=/home/mira/bin/job', '/home/mira/bin/job', 'the home folder of "mira"');

for (const command of [
  '/tmpl/job',
  '/bin/ls /tmp/x',
  '/home/app/job',
  '/bin/ls, !/tmp/job',
  `sha224:${'0'.repeat(56)} /tmp/job`,
])
  quiet(`mira ALL=${command}`);
