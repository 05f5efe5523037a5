import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('lost-backslash');

fires(
  '%ACME\\builders ALL=/bin/ls',
  'ACME\\builders',
  'the backslash vanishes and the group becomes "ACMEbuilders"',
);
fires('mira ALL=(ACME\\xavier) /bin/ls', 'ACME\\xavier', 'the user becomes "ACMExavier"');
fires('"%ACME\\\\builders" ALL=/bin/ls', 'ACME\\\\builders', 'keeps both backslashes');
fires('Defaults exempt_group=ACME\\ops', 'ACME\\ops', 'the value becomes "ACMEops"');
fires('mira ALL=/bin/id ACME\\\\mira', 'ACME\\\\mira', 'this matches "ACMEmira"');

quiet('%ACME\\\\builders, "%ACME\\testers", %Night\\ Shift, a\\x20b, mira\\.holm ALL=/bin/ls');
quiet('Defaults exempt_group="ACME\\ops"');
quiet('mira ALL=/bin/id ACME\\\\\\\\mira, /bin/ls \\*, /bin/ls ^\\\\w$');

fixes('%ACME\\builders ALL=/bin/ls', '%ACME\\\\builders ALL=/bin/ls');
fixes('"%ACME\\\\builders" ALL=/bin/ls', '"%ACME\\builders" ALL=/bin/ls');
fixes('mira ALL=/bin/id A\\\\mira', 'mira ALL=/bin/id A\\\\\\\\mira');
