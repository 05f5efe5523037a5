import { testsOf } from '../../../support/sudoers-rules';

const { fires, quiet } = testsOf('invalid-argument-regex');

fires('mira ALL=/bin/ls ^(a$', '^(a$', 'a "(" is never closed');
fires('mira ALL=/bin/ls, !/bin/ls ^a**$', '^a**$', 'never denied');

quiet('mira ALL=/bin/head ^/srv/(in|out)/[a-z]+\\.txt$');
quiet('mira ALL=/bin/ls (a');
quiet('mira ALL=/bin/ls ^(a$', { sudoVersion: '1.9.9' });
