import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes } = testsOf('literal-quotes');

fires('mira ALL=/bin/logger "job done"', '"job done"', 'the quote marks themselves must be passed');
fires("mira ALL=/bin/logger --tag='a b' c", "--tag='a b' c", 'literal');
fires("Defaults env_keep += 'SHOP'", "'SHOP'", 'use double quotes');

for (const args of ['""', "it's", "select 1 where a='b'", '^"[a-z]+"$']) quiet(`mira ALL=/bin/x ${args}`);
quiet('mira ALL=/bin/sh -c echo "a" >> /etc/hosts');
fires('mira ALL=/bin/sh -c "echo a"', '-c "echo a"', 'literal');
quiet("Defaults passprompt='pw'");

fixes('mira ALL=/bin/logger -t "a" \'job done\'', 'mira ALL=/bin/logger -t a job done');
fixes("Defaults env_keep += 'SHOP'", 'Defaults env_keep += "SHOP"');
