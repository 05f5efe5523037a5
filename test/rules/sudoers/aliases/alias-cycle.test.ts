import { linesOf, testsOf } from '../../../support/sudoers-rules';

const { fires, quiet, fixes, offersNoFix } = testsOf('alias-cycle');

fires('User_Alias A=mira, A\nA ALL=/bin/ls', 'A', 'User_Alias "A" includes itself:');
fires('Host_Alias A=B\nHost_Alias B=C\nHost_Alias C=web, !A', '!A', 'through "A" and "B"', {
  related: ['sudoers:1', 'sudoers:2'],
});
fires(
  linesOf(20_000, (n) => `User_Alias A${n}=A${(n + 1) % 20_000}`),
  'A0',
  'and 19994 more',
);

quiet('User_Alias A=B, C\nUser_Alias B=D\nUser_Alias C=D\nUser_Alias D=mira\nA ALL=/bin/ls');
quiet('User_Alias A=B\nHost_Alias B=A');

fixes('User_Alias A=mira, B\nUser_Alias B=A, tomas', 'User_Alias A=mira, B\nUser_Alias B=tomas');
offersNoFix('User_Alias A=A');
