import { describe } from 'vitest';
import { GROUP, linesOf, PASSWD, testsOf, withDropIns } from '../../../support/sudoers-rules';

const { fires, quiet, fixes, offersNoFix } = testsOf('overridden-rule');

const withGroups = (sudoers) => ({ sudoers: `${sudoers}\n`, group: GROUP, passwd: PASSWD });

describe('a tag or an option', () => {
  fires(
    '%crew ALL=(root) NOPASSWD: /bin/ls\n%crew ALL=(ALL:ALL) ALL',
    'NOPASSWD:',
    'NOPASSWD never applies to "/bin/ls": line 2 matches the same requests later and asks for a password; the last match wins, so move this rule below line 2',
    { related: ['sudoers:2'] },
  );
  fires(
    'mira ALL=NOPASSWD: /bin/ls, /bin/du\nALL ALL=(root) /bin/',
    'NOPASSWD:',
    'to "/bin/ls" and "/bin/du":',
  );
  fires('mira ALL=NOPASSWD: /bin/ls, /bin/du\nmira ALL=/bin/du', 'NOPASSWD:', 'to "/bin/du":');
  fires('mira ALL=NOPASSWD: /bin/ls, PASSWD: ALL', 'NOPASSWD:', '"ALL" in the same rule');
  fires('mira web=NOPASSWD: /bin/kill -HUP 1\nmira web, db=/bin/kill -HUP *', 'NOPASSWD:', 'line 2');
  fires('mira ALL=NOPASSWD: /bin/ls -l\nmira ALL=/bin/l?', 'NOPASSWD:', 'line 2');
  fires('mira ALL=NOPASSWD: /bin/ls -l\nmira ALL=^/bin/(ls|du)$ ^-[a-z]$', 'NOPASSWD:', 'line 2');
  fires('+ops +web=NOPASSWD: /bin/ls\nann, +ops db, +web=ALL', 'NOPASSWD:', 'line 2');
  fires('mira ALL=NOPASSWD: /bin/ls\nALL, !tomas ALL=ALL', 'NOPASSWD:', 'line 2');
  fires('mira ALL=(ALL:ALL) NOPASSWD: ALL\nmira ALL=(ALL) ALL', 'NOPASSWD:', '(except with "sudo -g")');
  fires('mira ALL=PASSWD: /bin/ls\nmira ALL=NOPASSWD: ALL', 'PASSWD:', 'asks for no password');
  fires('mira ALL=NOEXEC:LOG_OUTPUT: /bin/ls\nmira ALL=ALL', 'NOEXEC:', 'NOEXEC and LOG_OUTPUT never apply');
  fires('mira ALL=NOSETENV: /bin/ls\nmira ALL=ALL', 'NOSETENV:', 'runs them without it');
  fires('mira ALL=TIMEOUT=5m /bin/ls\nmira ALL=ALL', 'TIMEOUT=5m', 'TIMEOUT never applies');
  fires('Defaults:ci !authenticate\nmira ALL=NOPASSWD: /bin/ls\nmira ALL=ALL', 'NOPASSWD:', 'line 3');
  fires(
    'User_Alias U=mira, tomas\nCmnd_Alias C=/bin/ls, /bin/du\nU ALL=NOPASSWD: C\ntomas, mira ALL=/bin/du, /bin/ls',
    'NOPASSWD:',
    'to "C": line 4',
  );
});

describe('a denial or a grant', () => {
  fires(
    'mira ALL=ALL, !/bin/su\nmira ALL=(ALL) ALL',
    '!/bin/su',
    'this denial of "/bin/su" never applies: line 2 matches the same requests later and allows them',
  );
  fires('mira ALL=!/bin/su, ALL', '!/bin/su', 'put it after that command');
  fires('Cmnd_Alias SAFE=ALL, !/bin/su\nmira ALL=SAFE\nALL ALL=ALL', 'SAFE', 'this denial');
  fires('mira ALL=/bin/ls\nALL ALL=!/bin/ls', '/bin/ls', 'this grant of "/bin/ls" never applies');
});

describe('through groups and includes', () => {
  fires(
    {
      ...withDropIns({ kiosk: 'mira ALL=NOPASSWD: /bin/ls\n', staff: '%crew ALL=(ALL) ALL\n' }),
      group: GROUP,
    },
    'NOPASSWD:',
    'sudoers.d/staff:1 matches the same requests later ("mira" is in "%crew")',
    { related: ['sudoers.d/staff:1'] },
  );
  fires(withGroups('tomas ALL=NOPASSWD: /bin/ls\n%#2100 ALL=ALL'), 'NOPASSWD:', '"tomas" is in "%#2100"');
  fires(
    withGroups('%ops ALL=NOPASSWD: /bin/ls\n%crew ALL=ALL'),
    'NOPASSWD:',
    'never applies to "/bin/ls" for "mira":',
  );
  fires(withGroups('mira, ann ALL=ALL, !/bin/su\n%ops ALL=ALL'), '!/bin/su', 'for "mira"');
  fires('mira, tomas ALL=NOPASSWD: /bin/ls\nmira ALL=ALL', 'NOPASSWD:', 'for "mira"');
});

describe('exceptions made on purpose', () => {
  quiet('%crew ALL=(ALL) ALL\n%crew ALL=NOPASSWD: /bin/ls');
  quiet('%crew ALL=(ALL) ALL\n%crew ALL=(ALL) NOPASSWD: ALL');
  quiet('mira ALL=NOPASSWD: ALL, PASSWD: /bin/su');
  quiet('Cmnd_Alias C=/bin/ls, /bin/du\nmira ALL=NOPASSWD: C\nmira ALL=/bin/du');
  quiet('Cmnd_Alias C=/bin/ls, /bin/du\nmira ALL=C, !/bin/du');
  quiet('mira, tomas ALL=NOPASSWD: /bin/ls\nmira ALL=/bin/ls');
  quiet('ALL ALL=ALL, !/bin/su\n%wheel ALL=ALL');
  quiet(withGroups('%ops ALL=NOPASSWD: ALL\nmira ALL=ALL'));
  quiet(withGroups('%ops ALL=NOPASSWD: /bin/ls\nmira ALL=PASSWD: ALL'));
  quiet(withGroups('%ops ALL=/bin/ls\nmira ALL=!/bin/ls'));
});

describe('later rules that change nothing', () => {
  quiet('mira ALL=NOPASSWD: /bin/ls\nmira ALL=NOPASSWD: ALL');
  quiet('mira ALL=NOPASSWD: /bin/ls\nmira ALL=ALL\nmira ALL=NOPASSWD: /bin/ls');
  quiet('mira ALL=PASSWD:SETENV: /bin/ls\nmira ALL=ALL');
  quiet('root ALL=NOPASSWD: /bin/ls\nroot ALL=ALL');
  quiet('Defaults:mira !authenticate\nmira ALL=NOPASSWD: /bin/ls\nmira ALL=ALL');
  quiet('mira ALL=!/bin/su\nmira ALL=ALL, !/bin/s*');
});

describe('later rules that may not match', () => {
  for (const later of [
    'tomas ALL=ALL',
    '%crew ALL=ALL',
    'ALL, !Mira ALL=ALL',
    'ALL, !%crew ALL=ALL',
    'mira, !GONE ALL=ALL',
    'mira web=ALL',
    'mira ALL, !web=ALL',
    'mira ALL=(db) ALL',
    'mira ALL=(ALL, !root) ALL',
    'mira ALL=(:ALL) ALL',
    'mira ALL=/bin/ls -l',
    'mira ALL=/bin/ls ""',
    'mira ALL=/b*',
    'mira ALL=/bin/ls ^-l$',
    '+ops ALL=ALL',
    'mira ALL=NOTAFTER=2099010100Z ALL',
    `mira ALL=sha224:${'0'.repeat(56)} /bin/ls`,
  ])
    quiet(`mira ALL=NOPASSWD: /bin/ls\n${later}`);
  quiet('Defaults runas_default=db\nmira ALL=NOPASSWD: /bin/ls\nmira ALL=(root) ALL');
  quiet(withDropIns({ a: 'mira ALL=NOPASSWD: /bin/ls\n', 'b.conf': 'mira ALL=ALL\n' }));
});

fixes(
  'mira ALL=NOPASSWD: /bin/ls # why\nmira ALL=ALL\n# end',
  'mira ALL=ALL\nmira ALL=NOPASSWD: /bin/ls # why\n# end',
);
fixes({ sudoers: 'mira ALL=NOPASSWD: /bin/ls\nmira ALL=ALL' }, 'mira ALL=ALL\nmira ALL=NOPASSWD: /bin/ls');
offersNoFix('mira ALL=!/bin/ls\nmira ALL=/bin/ls');

describe('at scale', () => {
  const lost = 'mira ALL=NOPASSWD: /bin/id\nmira ALL=/bin/id';
  fires(linesOf(4000, (n) => `mira h${n}=NOPASSWD: /bin/ls, /bin/c${n}`) + lost, 'NOPASSWD:', 'line 4002');
  fires(
    `User_Alias BIG=${linesOf(10_000, (n) => `u${n}, \\`)}mira\nBIG ALL=NOPASSWD: /bin/ls\n${linesOf(3000, (n) => `BIG, v${n} ALL=NOEXEC: /bin/c${n}`)}ALL ALL=/bin/ls`,
    'NOPASSWD:',
    'matches the same',
  );
  fires(
    `User_Alias A0=mira : B0=mira\n${linesOf(60, (n) => `User_Alias A${n + 1}=A${n}, B${n} : B${n + 1}=B${n}, A${n}`)}A60, B60 ALL=NOPASSWD: /bin/ls\nmira ALL=ALL`,
    'NOPASSWD:',
    'line 63',
  );
});
