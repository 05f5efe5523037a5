import { GROUP, testsOf, withDropIns } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('overridden-default');

fires(
  'Defaults:mira timestamp_timeout=30\nDefaults@ALL timestamp_timeout=2',
  'timestamp_timeout=30',
  'line 2 overrides it with "timestamp_timeout=2": a user binding has no priority',
  { related: ['sudoers:2'], severity: 'warning' },
);
fires('Defaults use_pty, !use_pty', 'use_pty', 'remove one of the two');
fires('Defaults>db !requiretty\nDefaults requiretty', '!requiretty', 'a runas binding');
fires('Defaults!/bin/ls noexec\nDefaults!/bin/ !noexec', 'noexec', 'a command binding');
fires(
  { sudoers: 'Defaults:mira !lecture\nDefaults:%crew lecture=always\n', group: GROUP },
  '!lecture',
  'line 2',
);
fires('Defaults env_keep += A\nDefaults env_keep = B', 'env_keep += A', '"=" replaces the whole list');
fires(
  withDropIns({ local: 'Defaults !use_pty\n' }, 'Defaults use_pty\n@includedir sudoers.d\n'),
  'use_pty',
  'sudoers.d/local:1',
  { severity: 'info' },
);
fires(
  withDropIns({ local: 'Defaults !use_pty\n' }, '@includedir sudoers.d\nDefaults use_pty\n'),
  '!use_pty',
  'sudoers:2',
  { severity: 'warning' },
);

quiet('Defaults timestamp_timeout=2\nDefaults:mira timestamp_timeout=30');
quiet('Defaults:mira !lecture\nDefaults@web lecture');
quiet('Defaults:mira, tomas !lecture\nDefaults:mira lecture');
quiet('Defaults!/bin/ls noexec\nDefaults !noexec');
quiet('Defaults!/bin/ls noexec\nDefaults!ALL, !/bin/ls !noexec');
quiet(
  'Defaults lecture, timestamp_timeout=5, umask=022, !listpw\nDefaults lecture=once, timestamp_timeout=5.0, umask=0022, listpw=never',
);
quiet('Defaults use_pty\nDefaults use_pty');
quiet('Defaults env_keep = A\nDefaults env_keep += B\nDefaults env_keep -= A');
quiet('Defaults env_keep += A\nDefaults env_keep = "A B"');
quiet('Defaults passwd_tries=3\nDefaults passwd_tries=many');

fixes('Defaults:mira !lecture\nDefaults lecture', 'Defaults lecture\nDefaults:mira !lecture');
fixes('Defaults env_keep += A\nDefaults env_keep = B', 'Defaults env_keep += A\nDefaults env_keep += B');
