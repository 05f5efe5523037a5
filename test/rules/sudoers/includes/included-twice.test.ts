import { testsOf, withDropIns } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('included-twice');

const ops = 'mira ALL=/bin/ls\n';
const withOps = (main) => withDropIns({ ops }, main);

fires(
  withOps('@include sudoers.d/ops\n@includedir sudoers.d\n'),
  '@includedir sudoers.d',
  '"sudoers.d/ops" is already included by line 1',
  { related: ['sudoers:1'] },
);
fires(
  withDropIns({ a: ops, b: ops }, '#includedir sudoers.d\n@includedir sudoers.d\n'),
  '@includedir sudoers.d',
  '"sudoers.d" is already included',
);
fires({ sudoers: '@include a\n@include ./a\n', a: '@include b\n', b: ops }, '@include ./a', '"a" is already');

quiet(withOps('@includedir sudoers.d\n'));
quiet('@includedir empty\n@includedir empty');
quiet({ sudoers: '@include a\n', a: '@include sudoers\n' });
quiet({ sudoers: '@include a\n@include a\n', a: 'User_Alias A=mira\n' });

fixes(withOps('@include sudoers.d/ops\n@includedir sudoers.d\n'), '@includedir sudoers.d');
fixes(withOps('@includedir sudoers.d\n@include sudoers.d/ops\n'), '@includedir sudoers.d');
