import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes, offersNoFix } = testsOf('hash-starts-comment');

fires('mira ALL=/bin/echo a#b, /bin/ls', '#b, /bin/ls', 'sudo reads only the command "/bin/echo a"');
fires('Cmnd_Alias C=/opt/c#/run\nmira ALL=C', '#/run', 'the command "/opt/c"');
fires('Defaults mailsub=a#b', '#b', 'the value "a"');

for (const end of [
  '/bin/ls -l #why',
  '/bin/ls# why',
  '/bin/ls#',
  'ALL#why',
  '/bin/echo a\\#b',
  '/bin/ls ^a$#why',
])
  quiet(`mira ALL=${end}`);
quiet('Defaults mailsub="a#b"#why');

fixes('mira ALL=/bin/echo a#b#c # why', 'mira ALL=/bin/echo a\\#b\\#c # why');
offersNoFix('mira ALL=/bin/echo a#b,c');
