import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet } = testsOf('deprecated-chroot');

fires('mira ALL=CHROOT=/srv /bin/ls, /bin/du', 'CHROOT=/srv', 'CHROOT is deprecated');
fires('Defaults runchroot=*', 'runchroot=*', 'runchroot is deprecated');

quiet('Defaults !runchroot');
quiet('mira ALL=CHROOT=/srv /bin/ls', { sudoVersion: '1.9.16' });
