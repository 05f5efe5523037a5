import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('replaced-list');

fires(
  'Defaults env_check = "SHOP"',
  'env_check = "SHOP"',
  'throws away sudo\'s built-in env_check list (TERM included): "+=" was probably meant',
);
fires('Defaults:mira env_keep=DISPLAY', 'env_keep=DISPLAY', '(XAUTHORITY included)');
fires('Defaults env_delete=A', 'env_delete=A', '(LD_* included)');

quiet('Defaults env_keep += A, env_check -= TZ, log_servers = logs');
quiet('Defaults env_keep = "COLORS DISPLAY HISTSIZE"');
quiet('Defaults env_keep = "A B C D E F"');
quiet('Defaults !env_keep\nDefaults:mira env_keep = A');

fixes('Defaults env_check = "A"', 'Defaults env_check += "A"');
