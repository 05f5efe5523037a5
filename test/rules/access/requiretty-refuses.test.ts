import { testsOf } from '../../support/sudoers-rules';

const { fires, quiet } = testsOf('requiretty-refuses');
const passwd = 'root:x:0:0::/:/bin/sh\nprobe:x:900:900::/:/sbin/nologin\nann:x:1000:100::/:/bin/sh\n';
const host = (lines) => ({ sudoers: `Defaults requiretty\n${lines}\n`, passwd });
const RULE = 'probe ALL = NOPASSWD: /bin/id';

fires(host(RULE), '/bin/id', 'Defaults:probe !requiretty', { related: ['sudoers:1'] });
for (const exception of [
  'Defaults:probe !requiretty',
  'Defaults!/bin/id !requiretty',
  '@include /elsewhere/rules',
])
  quiet(host(`${exception}\n${RULE}`));
for (const user of ['ann', 'ALL']) quiet(host(RULE.replace('probe', user)));
