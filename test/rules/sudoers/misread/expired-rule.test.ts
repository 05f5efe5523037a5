import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes, offersNoFix } = testsOf('expired-rule');

fires(
  'mira ALL=NOTAFTER=2025123123Z /bin/ls, /bin/du',
  'NOTAFTER=2025123123Z',
  'expired on 2025-12-31 23:00 UTC',
);
fires(
  'mira ALL=NOTBEFORE=2031010100Z NOTAFTER=2030010100Z /bin/ls',
  'NOTAFTER=2030010100Z',
  'comes before NOTBEFORE',
);

quiet('mira ALL=NOTBEFORE=2020010100Z NOTAFTER=2026010101Z /bin/ls');
quiet('mira ALL=NOTAFTER=2025123123 /bin/ls');

fixes('mira ALL=NOTAFTER=2020010100Z /bin/ls\ntomas ALL=/bin/ls', 'tomas ALL=/bin/ls');
offersNoFix('mira ALL=/bin/du, NOTAFTER=2020010100Z /bin/ls');
