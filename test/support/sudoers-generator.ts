// Seeded sudoers text. All that is made here is valid for sudo 1.9.13; sudoers-mistakes.ts spoils it.
import { SUDO_SETTINGS } from '../../server/src/facts/sudo-defaults';
import { sudoAtLeast } from '../../server/src/facts/sudo-versions';

/** A source of choices that depends on its seed alone. */
export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  };
  const chance = (share) => below(1000) < share * 1000;
  const pick = (items) => items[below(items.length)];
  /** From one to `most` results of `make`, mostly few. */
  const some = (most, make) => Array.from({ length: 1 + Math.min(below(most), below(most)) }, make);
  return { below, chance, pick, some };
}

/** Splits a table at blanks. A "·" stands for a blank within a word. */
export const words = (strings) =>
  strings.raw[0]
    .trim()
    .split(/\s+/)
    .map((word) => word.replaceAll('·', ' '));

const NAMES = words`root kim mira www-data a.b svc_1 list ada dba 1st José Kim kim@ACME.COM host$ "mira·holm" mira\·holm
  ACME\\kim "ACME\kim" "ALL" "sudoedit" \x41nn caf\xc3\xa9 "a\"b" #0 #1000 "#33" defaults sha2560`;
const GROUPS = words`%wheel %sudo %#20 %:staff %:#7 "%Domain·Users" %Night\·Shift %ACME\\ops "%:a·b" "%#5" +admins "+a·b" %ADM`;
const HOSTS = words`web1 db-2.example.com *.example.com web[0-9] +farm "my·host" 10.0.0.1 10.0.0.0/8 192.168.1.0/255.255.255.0
  10.0.0.0/33 256.1.1.1 ::1 fe80::1 2001:db8::/32 2001:db8::/ffff:ffff:: 1:2:3:4:5:6:7:8 64:ff9b::1.2.3.4 face`;
const PATHS = words`/bin/ls /usr/bin/id /usr/bin/systemctl /usr/local/bin/* /opt/my\·app/run /opt/a\,b\:c\=d\#e /bin/[a-c]?t
  /usr/bin/g++ /opt/(x)/y! /srv/é sudoedit ^/usr/bin/(ls|cat)$ ^(?i)/bin/[[:alpha:]]{1,3}$ ^/bin/a\.b\$c$ ^/opt/[^/]+/bin/.*$`;
const ARGUMENTS = words`-l restart nginx.service /etc/hosts * --depth=2 a\=b a\,b u\:g \#1 a\\b \* \[x\] \! !x (y) "a·b" 'c' a\·b
  [0-9]* $HOME x^ ALL NOPASSWD é > %h`;
const REGEX_ARGUMENTS = words`^[a-z]+$ ^(start|stop)·[^·]*$ ^a,b:c=d$ ^/srv/.*\.txt$ ^\#\$$ ^(?i)x$ ^(a$`;
const OPTIONS = words`CWD=/tmp CWD=* CWD=~kim CWD·=·/a\·b CHROOT=/srv/jail TIMEOUT=90 TIMEOUT=1d2H3m4s TIMEOUT="5m" ROLE=sysadm_r
  TYPE=sysadm_t NOTBEFORE=2020010100Z NOTAFTER=20401231235959Z NOTAFTER=204001011200-0500 NOTBEFORE=2021060112.5Z`;
const TAGS = words`PASSWD EXEC SETENV LOG_INPUT LOG_OUTPUT MAIL FOLLOW INTERCEPT`;
const VALUES = {
  string: words`root "a·b,·c" a\·b /bin:/usr/bin "say·\"hi\"" a!b`,
  path: words`/var/log/sudo.log "/a·b" /bin/vi:/bin/ed`,
  directory: words`/tmp ~ * ~kim/x`,
  list: words`HOME "LANG·LC_*" "A=b·C"`,
  integer: words`3 -1 +7 2147483647`,
  count: words`0 3 4294967295 "80"`,
  minutes: words`5 0 -1 2.5 .5`,
  timeout: words`30 1h30m 2147483647 7d`,
  mode: words`022 0777 77 0`,
  limit: words`0 infinity default user "1,2" 1\,infinity 18446744073709551615`,
};
const COMMENTS = words`#·note # #note #·include·this ##·a,·b:·c #-·dash #·ends·in·\ #includes ·#include·indented`;
const ALIAS_KEYWORDS = { User: 'User_Alias', Runas: 'Runas_Alias', Host: 'Host_Alias', Cmnd: 'Cmnd_Alias' };
const SETTINGS = [...SUDO_SETTINGS.values()].filter(
  // Whether visudo accepts a locale depends on the machine.
  ({ name, since }) => name !== 'sudoers_locale' && sudoAtLeast('1.9.13', since ?? '1.6'),
);

/** The logical lines of a valid file, without their endings. Files that are read together need different `prefix`es. */
function sudoersLines(random, { most = 6, prefix = '' } = {}) {
  const { below, chance, pick, some } = random;
  let defined = 0;
  const gap = () => (chance(0.9) ? ' ' : pick(['\t', '  ', ' \\\n', ' \\\n    ', ' \\ \n\t']));
  const pad = () => (chance(0.5) ? '' : gap());
  const bang = () => (chance(0.85) ? '' : pick(['!', '!', '! ', '!!', '!!!']));
  const list = (make) => some(3, make).join(`${chance(0.1) ? ' ' : ''},${pad()}`);
  const alias = (kind) => `${prefix}${kind.toUpperCase()}_${below(3)}`;
  const item = (kind, ...tables) =>
    bang() + (chance(0.25) ? 'ALL' : chance(0.15) ? alias(kind) : pick(pick(tables)));
  const user = () => item('User', NAMES, GROUPS);
  const runasUser = () => item('Runas', NAMES, GROUPS);
  const host = () => item('Host', HOSTS);

  function digest() {
    const bytes = pick([28, 32, 48, 64]);
    const value = Buffer.from(Array.from({ length: bytes }, () => below(256))).toString(
      pick(['hex', 'base64']),
    );
    return `sha${bytes * 8}:${chance(0.3) ? value.replaceAll('=', '') : value}`;
  }

  function command() {
    if (chance(0.15)) return bang() + pick([alias('Cmnd'), alias('Cmnd'), 'list', '/usr/sbin/']);
    const digests = chance(0.08) ? `${list(digest)} ` : '';
    if (chance(0.25)) return `${digests}${bang()}ALL`;
    const args = chance(0.4)
      ? []
      : chance(0.2)
        ? [pick([...REGEX_ARGUMENTS, '""'])]
        : some(4, () => pick(ARGUMENTS));
    return digests + bang() + pick(PATHS) + args.map((argument) => gap() + argument).join('');
  }

  function spec() {
    const groups = () => list(() => item('Runas', NAMES));
    const runas = () =>
      pick([
        () => list(runasUser),
        () => `${list(runasUser)}${gap()}:${pad()}${groups()}`,
        () => `:${groups()}`,
        () => pick(['', ':', 'ALL:ALL', 'root']),
      ])();
    const tag = () => `${pick(['', 'NO'])}${pick(TAGS)}${pick([':', ':', ' :'])}${pad()}`;
    return (
      (chance(0.5) ? `(${runas()})${pad()}` : '') +
      (chance(0.15) ? some(3, () => pick(OPTIONS) + gap()).join('') : '') +
      (chance(0.4) ? some(3, tag).join('') : '') +
      command()
    );
  }

  function setting() {
    const { name, type, negatable, values, newerValues } = pick(SETTINGS);
    if (type === 'flag' || (negatable && chance(0.2))) return (type === 'flag' ? bang() : '!') + name;
    const value = pick(values?.filter((value) => !newerValues?.has(value)) ?? VALUES[type]);
    return name + pad() + (type === 'list' ? pick(['=', '+=', '-=']) : '=') + pad() + value;
  }

  function defaults() {
    const program = () => bang() + pick([...PATHS, 'ALL', alias('Cmnd')]);
    const [mark, make] = pick([
      [':', user],
      ['>', runasUser],
      [
        '@',
        () =>
          item(
            'Host',
            HOSTS.filter((host) => !host.startsWith(':')),
          ),
      ],
      ['!', program],
    ]);
    const binding = chance(0.5)
      ? ''
      : mark +
        some(3, make)
          .join(pick([',', ', ']))
          .replaceAll('! ', '!');
    return `Defaults${binding}${gap()}${list(setting)}`;
  }

  function aliases() {
    const [kind, make] = pick(Object.entries({ User: user, Runas: runasUser, Host: host, Cmnd: command }));
    const keyword = kind === 'Cmnd' && chance(0.2) ? 'Cmd_Alias' : ALIAS_KEYWORDS[kind];
    const definition = () => `${prefix}${kind.toUpperCase()}_${defined++}${pad()}=${gap()}${list(make)}`;
    return keyword + gap() + some(2, definition).join(` :${gap()}`);
  }

  const privilege = () => `${list(host)}${pad()}=${pad()}${list(spec)}`;
  const rule = () => list(user) + gap() + some(2, privilege).join(` :${gap()}`);
  return some(most, () => {
    if (chance(0.12)) return pick([...COMMENTS, '', ' \t']);
    const entry = pick([rule, rule, rule, defaults, defaults, aliases])();
    return (chance(0.05) ? pick([' ', '\t']) : '') + entry + (chance(0.08) ? ` ${pick(COMMENTS)}` : '');
  });
}

/** One valid file. */
export function sudoersText(random, options) {
  return sudoersLines(random, options).join('\n') + (random.chance(0.95) ? '\n' : '');
}

const INCLUDES = words`@include·extra #include·extra @include·"my·file" @include·my\·file @includedir·sudoers.d #includedir·sudoers.d/
  @includedir·absent @include·absent @include·sudoers.d/10-ops ·@include·./extra·#·note @include·sudoers`;

/** `sudoers` and the files that it may include, by name. Each is valid, but includes may repeat, loop or lead nowhere. */
export function sudoersFiles(random) {
  const { below, chance, pick, some } = random;
  const names = [
    'sudoers',
    'extra',
    'my file',
    'sudoers.d/10-ops',
    'sudoers.d/2',
    'sudoers.d/Z',
    'sudoers.d/a.conf',
    'sudoers.d/b~',
  ];
  return Object.fromEntries(
    names.map((name, index) => {
      const lines = sudoersLines(random, { most: 3, prefix: chance(0.9) ? `F${index}_` : '' });
      const includes =
        index === 0
          ? some(3, () => pick(INCLUDES.slice(0, chance(0.9) ? -1 : undefined)))
          : chance(0.05)
            ? [name.includes('/') ? '@include ../extra' : '@includedir sudoers.d']
            : [];
      for (const include of includes) lines.splice(below(lines.length + 1), 0, include);
      return [name, `${lines.join('\n')}\n`];
    }),
  );
}
