import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('comma-in-arguments');

fires('mira ALL=/bin/x a,/b', ',/b', 'sudo reads "/b" as a command of its own');
fires('mira ALL=/bin/lsblk -o NAME,SIZE', ',SIZE', 'an alias that is not defined');
fires('mira ALL=/bin/lsblk -o NAME,SIZE,MODEL', ',SIZE', 'an alias that is not defined');
fires('Cmnd_Alias C=/bin/du --exclude=/srv/in,/srv/out\nmira ALL=C', ',/srv/out', 'write "\\,"');

for (const commands of [
  '/bin/x a, /b',
  '/bin/x a\\,/b',
  '/bin/x,/b',
  '/bin/x a,!/b',
  '/bin/x a,ALL',
  '/bin/x "",/b',
  '/bin/x a,NOPASSWD:/b',
  '/sbin/service a stop,/usr/bin/du -s,/etc/init.d/a start,/srv/deploy.sh',
  '/srv/app/start -q,/srv/app/stop',
])
  quiet(`mira ALL=${commands}`);
quiet('Cmnd_Alias C=/bin/ls\nmira ALL=/bin/x a,C');

fixes('mira ALL=/bin/x a,/b', 'mira ALL=/bin/x a\\,/b');
fixes('mira ALL=/bin/lsblk -o NAME,SIZE,MODEL', 'mira ALL=/bin/lsblk -o NAME\\,SIZE\\,MODEL');
