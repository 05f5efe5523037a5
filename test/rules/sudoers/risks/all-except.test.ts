import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet } = testsOf('all-except');

fires(
  'mira ALL=ALL, !/bin/su, !/bin/sh',
  '!/bin/su',
  'subtracting "/bin/su" and "/bin/sh" from ALL is no real barrier',
);
fires('Cmnd_Alias MOST=ALL, !/bin/su\nmira ALL=MOST', '!/bin/su', 'list the commands');
fires('Cmnd_Alias ANY=ALL\nmira ALL=ANY, !/bin/su', '!/bin/su', 'no real barrier');

quiet('mira ALL=/opt/bin/, !/opt/bin/wipe');
quiet('ALL, !guest ALL=(ALL, !root) ALL');
quiet('mira web=ALL : db=!/bin/su');
