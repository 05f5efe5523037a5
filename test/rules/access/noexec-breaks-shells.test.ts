import { testsOf } from '../../support/sudoers-rules';

const { fires, quiet } = testsOf('noexec-breaks-shells');

fires('Defaults noexec\nann ALL = ALL', 'noexec', 'no working shell', { related: ['sudoers:2'] });
quiet('Defaults noexec\nann ALL = EXEC: ALL');
quiet('Defaults noexec\nDefaults:ann !noexec\nann ALL = ALL');
quiet('Defaults noexec\nroot ALL = ALL\nann ALL = /bin/id');
quiet('Defaults!/usr/bin/less noexec\nann ALL = ALL');
