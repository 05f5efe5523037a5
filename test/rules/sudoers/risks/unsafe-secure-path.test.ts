import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('unsafe-secure-path');

for (const [path, says] of [
  ['/bin:.', '".", the current directory'],
  ['/bin:', 'an empty entry'],
  ['bin:/bin', 'starts from the current directory'],
  ['$PATH:/bin', 'does not expand'],
  ['/bin:/tmp/x', 'every user can write'],
])
  fires(`Defaults secure_path="${path}"`, `"${path}"`, says);

quiet('Defaults secure_path="/usr/bin:/opt/a.b/bin"');
quiet('Defaults !secure_path');

fixes('Defaults secure_path=.:/bin::/sbin', 'Defaults secure_path="/bin:/sbin"');
