// Seeded policies and questions. Few names are used, so that rules often meet.
import fc from 'fast-check';

export const PASSWD = [
  ['root', 0, 0],
  ['ann', 1001, 1001],
  ['bob', 1002, 1002],
  ['cat', 1003, 2000],
  ['dan', 1004, 1004],
  ['www', 33, 33],
]
  .map(([name, uid, gid]) => `${name}:x:${uid}:${gid}::/nonexistent:/bin/sh\n`)
  .join('');

const USERS = ['ann', 'bob', 'cat', 'dan'];
export const HOSTS = ['web1.example.com', 'web2.example.com', 'db1.example.org'];
export const PROGRAMS = [
  'bin/ls',
  'bin/cat',
  'bin/kill',
  'bin/.hidden',
  'bin/sub/ls',
  'sbin/mount',
  'sbin/ls',
].map((name) => `/mnt/${name}`);
export const EDITED = ['/mnt/etc/a.conf', '/mnt/etc/b.conf', '/mnt/etc/sub/a.conf'];
const ARGUMENTS = [
  [],
  [],
  [],
  ['-l'],
  ['-l', '/etc'],
  ['start', 'web'],
  ['stop', 'web'],
  ['a/b'],
  ['-9', '12'],
  ['a,b'],
  ['*'],
  ['START'],
];

const ITEMS = {
  User_Alias:
    'ann bob cat dan root ALL ALL %ops %ops %dev %staff %twin %ann %OPS Ann "bob" #1002 %#2001 %#2000 %nosuch',
  Runas_Alias: 'root root www www ann bob ALL #33 #0 %ops %dev ops dev WWW Root',
  Host_Alias: 'ALL ALL web1 web2 db1 Web1 web* *.example.com web1.example.com db?.example.org web[12] other',
};
const GROUPS = 'ops dev www root staff ALL #2001 ann Ops';
const UNKNOWABLE = { User_Alias: '+net %:dir', Runas_Alias: '+net', Host_Alias: '+net 192.0.2.0/24' };
const PATHS = [
  ...PROGRAMS,
  ...PROGRAMS,
  '/mnt/bin/*',
  '/mnt/*/ls',
  '/mnt/bin/?s',
  '/mnt/[bs]*/[!c]*',
  '^/mnt/s?bin/(ls|cat)$',
  '^(?i)/MNT/BIN/.*$',
];
const PATTERNS = [
  '""',
  '*',
  '-l',
  '-l *',
  'start web',
  '* web',
  'st*',
  '-[0-9] *',
  'a*',
  'a\\,b',
  '\\*',
  '?l',
  '^(start|stop) [a-z]+$',
  '^-[[:digit:]]+ [0-9]{1,3}$',
  '^(?i)start.*$',
  '^[^/]*$',
  '^$',
];
const WHOLE = [
  'ALL',
  'ALL',
  'ALL',
  '/mnt/bin/',
  '/mnt/sbin/',
  '/mnt/*/',
  'sudoedit',
  'sudoedit /mnt/etc/*',
  'sudoedit /mnt/etc/a.conf',
  'sudoedit ^/mnt/etc/.*a[.]conf$',
];
const DATES = [
  'NOTBEFORE=20010101000000Z',
  'NOTBEFORE=20990101000000Z',
  'NOTAFTER=2001010100Z',
  'NOTAFTER=20990101000000',
];
const BOUND_SETTINGS = [
  '!authenticate',
  '!authenticate',
  'authenticate',
  'exempt_group=dev',
  '!exempt_group',
  'runas_default=www',
  '!root_sudo',
];
const GLOBAL_SETTINGS = [
  '!case_insensitive_user',
  '!case_insensitive_group',
  'fast_glob',
  'match_group_by_gid',
];
const PREFIXES = { User_Alias: 'U', Runas_Alias: 'R', Host_Alias: 'H', Cmnd_Alias: 'C' };
const BINDINGS = { User_Alias: ':', Runas_Alias: '>', Host_Alias: '@', Cmnd_Alias: '!' };

export class Dice {
  constructor(seed) {
    [this.stream] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat(999_999))), { seed, numRuns: 1 });
  }
  below(limit) {
    return this.stream.next().value % limit;
  }
  chance(percent) {
    return this.below(100) < percent;
  }
  pick(choices) {
    const list = typeof choices === 'string' ? choices.split(' ') : choices;
    return list[this.below(list.length)];
  }
  some(most, make) {
    return Array.from({ length: 1 + this.below(most) }, make);
  }
}

export function groupFile(dice) {
  const members = () => USERS.filter(() => dice.chance(40)).join(',');
  return `root:x:0:\nwww:x:33:\nann:x:1001:\nbob:x:1002:\ndan:x:1004:\nstaff:x:2000:\nops:x:2001:${members()}\ndev:x:2002:${members()}\ntwin:x:2001:${members()}\n`;
}

/** An alias lists only those with a lower number. */
function item(dice, kind, { aliases = 2, bare = false } = {}) {
  const bang = dice.chance(16) ? '!' : '';
  if (aliases > 0 && dice.chance(22)) return `${bang}${PREFIXES[kind]}${dice.below(aliases)}`;
  if (kind !== 'Cmnd_Alias') return bang + dice.pick(dice.chance(1) ? UNKNOWABLE[kind] : ITEMS[kind]);
  if (bare) return bang + dice.pick(PATHS.filter((path) => path.startsWith('/')));
  if (dice.chance(35)) return bang + dice.pick(WHOLE);
  const digest = dice.chance(1) ? `sha224:${'0'.repeat(56)} ` : '';
  return digest + bang + dice.pick(PATHS) + (dice.chance(40) ? ` ${dice.pick(PATTERNS)}` : '');
}

function list(dice, kind, options) {
  return dice.some(3, () => item(dice, kind, options)).join(', ');
}

function runas(dice) {
  const groups = () =>
    dice
      .some(2, () => (dice.chance(15) ? '!' : '') + dice.pick(dice.chance(15) ? 'R0 R1' : GROUPS))
      .join(', ');
  const users = () => list(dice, 'Runas_Alias');
  return dice.pick([
    () => '(ALL)',
    () => '(ALL : ALL)',
    () => `(${users()})`,
    () => `(${users()})`,
    () => `(${users()} : ${groups()})`,
    () => `(${users()} : ${groups()})`,
    () => `(: ${groups()})`,
    () => dice.pick('() (:) (root)'),
  ])();
}

export function ruleLine(dice) {
  const spec = () =>
    [
      dice.chance(50) && runas(dice),
      dice.chance(6) && dice.pick(DATES),
      dice.chance(30) && dice.pick('NOPASSWD: NOPASSWD: PASSWD:'),
      item(dice, 'Cmnd_Alias'),
    ]
      .filter(Boolean)
      .join(' ');
  const privilege = () =>
    `${dice.chance(50) ? 'ALL' : list(dice, 'Host_Alias')} = ${dice.some(3, spec).join(', ')}`;
  const line = `${list(dice, 'User_Alias')} ${dice.some(dice.chance(20) ? 2 : 1, privilege).join(' : ')}`;
  return dice.chance(2) ? `${line}, relative` : line;
}

export function defaultsLine(dice) {
  if (dice.chance(25)) return `Defaults ${dice.pick([...GLOBAL_SETTINGS, ...BOUND_SETTINGS])}`;
  const kind = dice.pick(Object.keys(BINDINGS));
  return `Defaults${BINDINGS[kind]}${list(dice, kind, { bare: true })} ${dice.pick(BOUND_SETTINGS)}`;
}

export function aliasLines(dice) {
  return Object.entries(PREFIXES).flatMap(([kind, prefix]) =>
    [0, 1].map((number) => `${kind} ${prefix}${number} = ${list(dice, kind, { aliases: number })}`),
  );
}

/** Defaults and rules, in any order. */
export function bodyLines(dice) {
  return Array.from({ length: 6 + dice.below(12) }, () =>
    dice.chance(15) ? defaultsLine(dice) : ruleLine(dice),
  );
}

export function question(dice) {
  return {
    user: dice.chance(6) ? 'root' : dice.pick(USERS),
    host: dice.pick(HOSTS),
    as: dice.chance(40) ? dice.pick('root www www ann bob cat #33') : undefined,
    asGroup: dice.chance(22) ? dice.pick('ops dev www root ann staff #2001') : undefined,
    words: dice.chance(10)
      ? ['sudoedit', ...dice.some(2, () => dice.pick(EDITED))]
      : [dice.pick(PROGRAMS), ...dice.pick(ARGUMENTS)],
  };
}
