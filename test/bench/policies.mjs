// Realistic policies of any size. Each generator gives files by name, and the same files every time.

const PROGRAMS = ['backup', 'deploy', 'rotate-logs', 'flush-cache', 'reindex', 'status', 'snapshot', 'drain'];
const VERBS = ['start', 'stop', 'restart', 'reload'];
const SCOPES = { SYS: 0x50, NET: 0x30, PROC: 0x40 };

/** The lines of one team's part of a sudoers file. */
const TEAM_LINES = 25;
const TEAM_SIZE = 8;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const textOf = (lines) => `${lines.join('\n')}\n`;
export const userName = (index) => `user${index}`;

/** Whole numbers below a limit, from the minimal standard generator. */
export function seeded(seed) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}

export const PREAMBLE = [
  'Defaults env_reset, use_pty',
  'Defaults secure_path="/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"',
  'root ALL=(ALL:ALL) ALL',
  '%wheel ALL=(ALL:ALL) ALL',
];

/** A team's aliases, settings and rules. About one team in ten makes a mistake that visudo accepts. */
function teamLines(team, random) {
  const member = () => userName(team * TEAM_SIZE + random(TEAM_SIZE));
  const program = () => `/opt/team${team}/bin/${PROGRAMS[random(PROGRAMS.length)]}`;
  const mistakes = [
    `Cmnd_Alias T${team}_OLD = ${program()}`,
    `${member()} ALL = (root) /usr/bin/vi /etc/team${team}.conf`,
    `${member()} ALL = (root) /bin/cat /var/log/team${team}/*`,
    `%team${team} ALL = (root) /opt/team${team}/bin/report ""`,
  ];
  return [
    `# Team ${team}`,
    `User_Alias T${team}_LEADS = ${times(3, (index) => userName(team * TEAM_SIZE + index)).join(', ')}`,
    `User_Alias T${team}_ALL = T${team}_LEADS, %team${team}`,
    `Host_Alias T${team}_HOSTS = web${team}, db${team}, 10.${team >> 8}.${team & 255}.0/24`,
    `Runas_Alias T${team}_APP = app${team}`,
    `Cmnd_Alias T${team}_SERVICE = /usr/sbin/service app${team} start, \\`,
    `    /usr/sbin/service app${team} stop, /usr/sbin/service app${team} restart`,
    `Cmnd_Alias T${team}_TOOLS = /opt/team${team}/bin/migrate, /opt/team${team}/bin/console --read-only`,
    `Defaults:T${team}_LEADS timestamp_timeout=${5 + random(10)}`,
    `Defaults!T${team}_TOOLS env_keep += "TEAM${team}_HOME"`,
    `T${team}_LEADS T${team}_HOSTS = (root) NOPASSWD: T${team}_SERVICE`,
    `T${team}_ALL T${team}_HOSTS = (T${team}_APP) T${team}_TOOLS`,
    `%team${team} ALL = (root) NOPASSWD: /opt/team${team}/bin/report ""`,
    ...times(TEAM_LINES - 15, (job) => {
      const [host, tag] = [random(3) ? 'ALL' : `web${team}`, random(3) ? '' : 'NOPASSWD: '];
      const runas = random(2) ? 'root' : `app${team}`;
      return `${member()} ${host} = (${runas}) ${tag}${program()} ${VERBS[random(VERBS.length)]} job${job}`;
    }),
    mistakes[random(10 * mistakes.length)] ?? `# Reviewed in week ${1 + random(52)}`,
    '',
  ];
}

function teamsOf(lines) {
  const random = seeded(lines);
  return times(Math.ceil(lines / TEAM_LINES), (team) => teamLines(team, random));
}

export function singleSudoers(lines) {
  return { sudoers: textOf([...PREAMBLE, ...teamsOf(lines).flat()]) };
}

/** A main file with a fifth of the lines, and drop-ins that share the rest evenly. */
export function splitSudoers(lines, dropIns = 20) {
  const teams = teamsOf(lines);
  const main = teams.splice(0, Math.floor(teams.length / 5));
  const share = Math.ceil(teams.length / dropIns);
  const parts = times(dropIns, (index) => [
    `sudoers.d/${1000 + index}-teams`,
    textOf(teams.slice(index * share, (index + 1) * share).flat()),
  ]);
  return {
    sudoers: textOf([...PREAMBLE, ...main.flat(), '@includedir sudoers.d']),
    ...Object.fromEntries(parts),
  };
}

/** The second shape: a rule for each user, over few groups and hosts, and aliases that many rules share. */
export function fleetSudoers(lines) {
  const aliases = lines / 10;
  const service = (i) => ['restart', 'reload'].map((verb) => `/usr/bin/systemctl ${verb} svc${i}`).join(', ');
  const rule = (i) =>
    `u${i}, %g${i % 500} h${i % 50} = (root) NOPASSWD: C${i % aliases}, /opt/app${i}/bin/run --once`;
  return {
    sudoers: textOf([
      ...times(aliases, (i) => `Cmnd_Alias C${i} = ${service(i)}`),
      ...times(lines - aliases, rule),
    ]),
  };
}

/** Groups of up to five members. One in 500 repeats a gid. */
export function groupFile(groups, users = groups) {
  const random = seeded(groups);
  const lines = times(groups, (index) => {
    const first = random(users);
    const members = times(random(6), (offset) => userName((first + offset) % users));
    return `team${index}:*:${1000 + index - (index % 500 === 499 ? 1 : 0)}:${members.join(',')}`;
  });
  return textOf(['wheel:*:0:root', 'users:*:100:', ...lines]);
}

export function passwdFile(users, services = 0) {
  return textOf([
    'root:*:0:0:Superuser:/root:/bin/sh',
    ...times(users, (index) => `user${index}:*:${1000 + index}:100:User ${index}:/home/user${index}:/bin/sh`),
    ...times(services, (index) => `app${index}:*:${500_000 + index}:100::/nonexistent:/sbin/nologin`),
  ]);
}

const ROLES = [
  ['SYS', 'MKNOD', 0x10],
  ['SYS', 'CHROOT', 0x2],
  ['NET', 'ALTQ', 0x1],
  ['NET', 'BIND_PRIVPORT', 0x2],
  ['NET', 'NFS_SVC', 0x20],
  ['NET', 'ROUTE', 0x80],
  ['PROC', 'NICE', 0x1],
];

/** A role header, with more lines at its end. */
export function roleHeader(more = []) {
  return textOf([
    '#ifndef _RBAC_H_',
    '#define _RBAC_H_',
    '#define RBAC_ROLE(scope, bits) (((scope) << 24) | (bits))',
    ...ROLES.map(([scope, name, bit]) => `#define RBAC_${scope}_${name} RBAC_ROLE(${SCOPES[scope]}, ${bit})`),
    ...more,
    '#endif',
  ]);
}

function roleGroups() {
  return ROLES.map(([scope, name, bit], index) => {
    const gid = SCOPES[scope] * 2 ** 24 + bit;
    return `${scope}_${name}_role_:*:${gid}:${userName(index)}`.toLowerCase();
  });
}

/** What goes with a sudoers file of so many lines: its users and groups, the roles, and a configuration. */
export function surroundings(lines) {
  const teams = Math.ceil(lines / TEAM_LINES);
  return {
    'rbac-policy.json': '{ "platform": "netbsd", "limits": { "groupNameLength": 32 } }\n',
    'rbac.h': roleHeader(),
    group: groupFile(teams, teams * TEAM_SIZE) + textOf(roleGroups()),
    passwd: passwdFile(teams * TEAM_SIZE, teams),
  };
}

/** A host with every kind of file. `lines` counts those of sudoers. */
export function wholePolicy(lines, dropIns = 20) {
  return { ...splitSudoers(lines, dropIns), ...surroundings(lines) };
}

/** Folders of C files that define no role, and as many again of build output that git ignores. */
export function cProject(folders) {
  const header = textOf(times(200, (index) => `#define REGISTER_${index} 0x${(index * 4).toString(16)}`));
  const files = times(folders, (index) => {
    const folder = `part${index % 40}/driver${index}`;
    return [
      ...times(3, (unit) => [`src/${folder}/unit${unit}.c`, 'int unit(void) { return 0; }\n']),
      [`src/${folder}/registers.h`, header],
      [`build/${folder}/config.h`, '#define CONFIGURED 1\n'],
    ];
  });
  return { '.gitignore': '/build/\n*.o\n', ...Object.fromEntries(files.flat()) };
}
