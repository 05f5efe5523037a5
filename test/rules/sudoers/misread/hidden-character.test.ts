import { PASSWD, testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('hidden-character');

fires('\uFEFFmira ALL=/bin/ls', '\uFEFFmira', 'byte-order mark');
fires('\uFEFFDefaults editor=/bin/vi', '\uFEFFDefaults', 'a user named "<U+FEFF>Defaults"');
fires('Defaults env_keep += “SHOP”', '“', 'curly quote (U+201C) becomes part of the variable name');
fires('mira ALL=/bin/ls\u00A0-l', '\u00A0', 'no-break space (U+00A0) becomes part of the command');
fires('mira ALL=/bin/ls –l', '–', 'en dash');
fires({ sudoers: 'mi\u200Bra ALL=/bin/ls\n', passwd: PASSWD }, '\u200B', 'remove it');
fires('mir\u0430 ALL=/bin/ls', '\u0430', 'Cyrillic letter');

quiet('# “quoted” – \u00A0\nmira ALL=/bin/ls');
quiet('Defaults passprompt="Mot de passe\u00A0: ", badpass_message="That’s wrong"');
quiet('сергей, rené, оса ALL=/bin/ls /srv/отчёт–1');
quiet('Defaults editor=“/bin/vi”');

fixes('\uFEFFmira ALL=/bin/ls', 'mira ALL=/bin/ls');
fixes('Defaults env_keep += “SHOP”', 'Defaults env_keep += "SHOP"');
