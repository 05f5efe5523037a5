import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('unsafe-environment');

fires(
  'Defaults env_keep += "A LD_PRELOAD"',
  '"A LD_PRELOAD"',
  'keeping "LD_PRELOAD" lets the caller load their own code',
);
fires('Defaults env_keep += PYTHON*', 'PYTHON*', '(which takes in PYTHONPATH)');
fires('Defaults env_delete -= BASH_ENV', 'BASH_ENV', 'bash script');
fires('mira ALL=SETENV: /bin/ls, /bin/du', 'SETENV:', 'set any variable');
fires('Defaults:mira setenv', 'setenv', 'set any variable');
fires('Defaults !env_reset', '!env_reset', 'passes on every variable');

quiet(
  'Defaults env_keep += "HOME LC_* EDITOR PYTHONPATH=/opt/lib", env_keep -= LD_PRELOAD, env_reset, !setenv',
);
quiet('mira ALL=SETENV: ALL');

fixes('Defaults env_keep += "A LD_PRELOAD"', 'Defaults env_keep += "A"');
fixes('mira ALL=SETENV: /bin/ls', 'mira ALL=NOSETENV: /bin/ls');
