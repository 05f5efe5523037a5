// Text on which a reader that follows only the manual would disagree with sudo.

const HEX = 'd14a028c2a3a2bc9476102bb288234c415a2b01f828ea62ac5b3e42f';

export const CORNERS = [
  // What only looks like a template
  '!%ACME%sudo web = ALL\n',
  'Defaults mailto${2}Defaults!)ALL\n',
  'Cmnd_Alias A={%\n',
  'kim ALL=^b^|{{$\n',
  // Line starts
  '  User_AliasADMINS = kim\n',
  'User_AliasADMINS web = ALL\n',
  ' Defaultsx ALL=ALL\n',
  'Defaults@ ALL=ALL\n',
  'Defaults@::1 noexec\n',
  'Defaults!\\\n noexec\n',
  'Defaults:kim, \\\nbob noexec\n',
  'Defaults:kim,\\\n  bob noexec\n',
  'Defaults:TIMEOUT noexec\n',
  `Defaults!sha224:${HEX} /bin/ls noexec\n`,
  'Defaults!^(a$ noexec\n',
  'kim, \\\nDefaults ALL=ALL\n',
  'kim ALL=/bin/ls \\\nDefaults\n',
  'kim ALL=/bin/ls \\\n#include x\n',
  '\\\nDefaults noexec\n',
  'kim @include=ALL\n',
  // Comments and ids
  '#-\n',
  '#- \n',
  '#\rx\n',
  '#1 note\n',
  'Defaults:kim#note\n',
  'Defaults noexec #1\n',
  'kim ALL=/bin/x a#b\n',
  // Line endings
  '/bin/ls\r\n',
  'kim ALL=ALL /bin/ls\r\n',
  'kim ALL=ALL /bin/sudoedit\r\n',
  'kim ALL=/bin/\r\n',
  'kim ALL=/bin/x ^a$\r\n',
  'kim ALL=/bin/x # note\r\n',
  'kim\\\r\n ALL=ALL\r\n',
  'kim ALL=ALL\0 ignored\nbob ALL=ALL\n',
  'kim ALL=\\\0 ignored\nALL\n',
  'kim ALL=ALL \\',
  '\\\n',
  '/bin/x \\\n',
  '/bin/x ^a\\\n',
  '/bin/x a\\.b\\\n',
  '"a\\\n',
  '\uFEFFkim ALL=ALL\n',
  '\uFEFF# note\n',
  // Words
  'kim!!ALL=!! !ALL\n',
  '\\%kim,\\#1,%\\:a,"#1","%#1" #1=ALL\n',
  'kim ALL="list"\n',
  'kim ALL=/\n',
  'kim ALL=/bin/a\\.b\n',
  'kim ALL=/bin/x a\\,=\n',
  'kim ALL=/bin/x a\\\nb  c\td \\ e\n',
  'kim ALL=/bin/x ^a \\\n   b$\n',
  'kim ALL=^/a{1\\,2}\\#$\n',
  'kim ALL=^/a\\$ x\n',
  'kim ALL=^(a)|\\1$\n',
  'kim ALL=^(?i)[Z-a]$\n',
  `kim ALL=^${'a'.repeat(1022)}$, ^${'a'.repeat(1023)}$\n`,
  `kim ALL=/${'a'.repeat(4094)}\n`,
  `kim ALL=/${'é'.repeat(2048)}\n`,
  `kim ALL=CWD=/${'a'.repeat(4095)} ALL\n`,
  `kim ALL=sha224:${HEX} list\n`,
  `kim ALL=sha224:${HEX.slice(0, 38)} ALL\n`,
  'kim ::ffff:1.2.3.4=ALL\n',
  'kim 1::2::3=ALL\n',
  'kim ALL=(a::b) ALL\n',
  'Defaults mailto="a\\\\" b"\n',
  'Defaults mailto="a \\\n   b"\n',
  'Defaults timestamp_timeout=.123456789x, passwd_timeout=-\n',
  'kim ALL=TIMEOUT=1d2147483647 ALL\n',
  // Aliases
  'Cmnd_Alias PRIVS = /a\nkim ALL=PRIVS\n',
  'Cmnd_Alias MAIL = /a\nkim ALL=MAIL : web=ALL\n',
  'Cmnd_Alias A = /a : b\nCmnd_Alias A = /a\n',
  'Cmnd_Alias A = /a, b\nCmnd_Alias A = /a\n',
  'Host_Alias A = a\nHost_Alias A = a : B = b\nHost_Alias B = b\n',
];

/** Files that include each other in a row, `levels` below the main one. */
function chain(levels, last = '') {
  const nameOf = (level) => (level === 0 ? 'sudoers' : `level${level}`);
  const textOf = (level) => (level === levels ? last : `@include ${nameOf(level + 1)}\n`);
  return Object.fromEntries(Array.from({ length: levels + 1 }, (_, level) => [nameOf(level), textOf(level)]));
}

const ALIAS = 'Host_Alias WEB = web1\n';

export const INCLUDE_CORNERS = [
  chain(144),
  chain(145),
  chain(144, '@includedir absent\n'),
  { sudoers: '@include sudoers\n' },
  { sudoers: '@includedir d\n', 'd/a': '@includedir .\n' },
  { sudoers: '@include a\n@include a\n', a: 'kim ALL=ALL\n' },
  { sudoers: '@include a\n@include a\n', a: '@include b\n', b: ALIAS },
  { sudoers: '@include a\n@include b\n@include a\n', a: ALIAS, b: ALIAS },
  { sudoers: '@includedir d\n', 'd/10': ALIAS, 'd/2': ALIAS, 'd/a.b': 'broken\n', 'd/c~': 'broken\n' },
  { sudoers: '@includedir d\n@include d/a.b\n', 'd/a.b': 'broken\n' },
  { sudoers: '@include d/a\n', 'd/a': '@include b\n', b: '' },
  { sudoers: '@includedir a\n', a: 'broken\n' },
  { sudoers: '@include d/*\n', 'd/a': '' },
  { sudoers: '@include "%x"\n', '%x': '' },
  { sudoers: '#include # notes\n' },
  { sudoers: '@includedir d\n', 'd/a': '@include ../absent more\n' },
  { sudoers: '@include #a\n', '#a': '' },
  { sudoers: '#includedir d\r\n', 'd/a': 'broken\n' },
];
