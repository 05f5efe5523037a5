// Inputs that tempt an analysis to be quadratic or worse. Each is run at `size`, and at ten times that.
import {
  fleetSudoers,
  groupFile,
  passwdFile,
  PREAMBLE,
  roleHeader,
  singleSudoers,
  surroundings,
  textOf,
  times,
  userName,
  wholePolicy,
} from './policies.mjs';

const sudoers = (lines) => ({ sudoers: textOf([...PREAMBLE, ...lines]) });
const header = (lines) => ({ 'rbac.h': roleHeader(lines) });
const tool = (index) => `/opt/bin/tool${index}`;

/** Links 1 to `depth` in each of many chains, since sudo and our limits bound the depth of one. */
const chains = (size, depth, link) => times(size, (index) => link(Math.floor(index / depth), index % depth));

const GROUP_ERRORS = [
  (index) => `team${index}:*:0x${index + 1000}:`,
  (index) => `team${index}:*:${2 ** 32 + index}:`,
  (index) => `team${index}*:${index + 1000}:alice`,
  (index) => `team${index}:*::`,
  (index) => `staff:*:${index + 1000}:`,
];
const SUDOERS_ERRORS = [
  (index) => `${userName(index)} ALL = (root ${tool(index)}`,
  (index) => `${userName(index)} ALL = tool${index}`,
  (index) => `Defaults no_such_setting${index}`,
  (index) => `${userName(index)} ALL ${tool(index)}`,
];
const errors = (size, kinds) => textOf(times(size, (index) => kinds[index % kinds.length](index)));
const hexGids = (size) => ({ group: errors(size, GROUP_ERRORS.slice(0, 1)) });
const repeatedMembers = (size) => ({
  group: textOf(times(size, (index) => `team${index}:*:${1000 + index}:user${index},user${index}`)),
});

/** With no group file, any user may be in any of these groups. */
const unlisted = (size) =>
  times(size, (i) => (i % 2 ? `u${i} ALL=/usr/bin/x${i}` : `%g${i} ALL=(root) /usr/bin/t${i}`));

/** `status` is the exit status that shows that the input was read as meant. */
export const SHAPES = [
  { id: 'sudoers', title: 'Lines of realistic sudoers', size: 10_000, files: singleSudoers },
  { id: 'policy', title: 'The same, with drop-ins, accounts and roles', size: 10_000, files: wholePolicy },
  { id: 'fleet', title: 'Lines of sudoers for a fleet', size: 10_000, files: fleetSudoers },
  {
    id: 'routes',
    title: '`routes`, lines of a whole policy',
    size: 2_500,
    files: wholePolicy,
    args: ['routes'],
  },
  {
    id: 'one-user',
    title: 'Rules for one user',
    size: 5_000,
    files: (size) => sudoers(times(size, (i) => `alice ALL = (root) ${i % 2 ? 'NOPASSWD: ' : ''}${tool(i)}`)),
  },
  {
    id: 'huge-alias',
    title: 'Members of one alias',
    size: 5_000,
    files: (size) =>
      sudoers([
        `User_Alias STAFF = ${times(size, userName).join(', \\\n  ')}`,
        `Cmnd_Alias TOOLS = ${times(size, tool).join(', \\\n  ')}`,
        'STAFF ALL = (root) TOOLS',
      ]),
  },
  {
    id: 'deep-aliases',
    title: 'Aliases in one chain',
    size: 2_000,
    files: (size) =>
      sudoers([
        ...times(size, (i) => `Cmnd_Alias C${i} = ${tool(i)}${i ? `, C${i - 1}` : ''}`),
        `alice ALL = (root) C${size - 1}`,
      ]),
  },
  {
    id: 'diamond-aliases',
    title: 'Layers of diamond-shaped aliases',
    size: 1_000,
    files: (size) =>
      sudoers([
        ...times(size, (i) => (i ? `A${i - 1}, B${i - 1}` : tool(0))).flatMap((members, i) => [
          `Cmnd_Alias A${i} = ${members}`,
          `Cmnd_Alias B${i} = ${members}`,
        ]),
        `alice ALL = (root) A${size - 1}`,
        `alice ALL = (root) NOPASSWD: B${size - 1}`,
      ]),
  },
  {
    id: 'drop-ins',
    title: 'Drop-ins',
    size: 500,
    files: (size) => ({
      ...sudoers(['@includedir sudoers.d']),
      ...Object.fromEntries(times(size, (i) => [`sudoers.d/user${i}`, `user${i} ALL = (root) ${tool(i)}\n`])),
    }),
  },
  {
    id: 'sudoers-errors',
    title: 'Sudoers lines, all errors',
    size: 3_000,
    files: (size) => ({ sudoers: errors(size, SUDOERS_ERRORS) }),
    status: 1,
  },
  {
    id: 'hosts',
    title: 'Hosts in a repository',
    size: 100,
    files(size) {
      const { 'rbac.h': shared, group, passwd } = surroundings(25);
      const config = '{ "files": { "headers": ["../../rbac.h"] }, "limits": { "groupNameLength": 32 } }\n';
      const host = Object.entries({ ...singleSudoers(25), group, passwd, 'rbac-policy.json': config });
      const hosts = times(size, (i) => host.map(([name, text]) => [`hosts/host${i}/${name}`, text]));
      return { 'rbac.h': shared, ...Object.fromEntries(hosts.flat()) };
    },
  },
  {
    id: 'accounts',
    title: 'Groups, and as many users',
    size: 10_000,
    files: (size) => ({ group: groupFile(size), passwd: passwdFile(size) }),
  },
  {
    id: 'huge-group',
    title: 'Members of one group',
    size: 10_000,
    files: (size) => ({
      'rbac-policy.json': '{ "platform": "linux" }\n',
      group: textOf(['root:x:0:', `users:x:100:${times(size, userName).join(',')}`]),
      passwd: passwdFile(size),
    }),
  },
  {
    id: 'group-errors',
    title: 'Group lines, all errors',
    size: 5_000,
    files: (size) => ({ group: errors(size, GROUP_ERRORS) }),
    status: 1,
  },
  {
    id: 'header',
    title: 'Constants in a role header',
    size: 5_000,
    files: (size) => header(times(size, (i) => `#define RBAC_LIMIT_${i} (${i} + 1) /* Limit ${i}. */`)),
  },
  {
    id: 'deep-macros',
    title: 'Macros, in chains of 100',
    size: 2_000,
    files: (size) =>
      header(chains(size, 100, (c, i) => `#define RBAC_C${c}_${i} (${i ? `RBAC_C${c}_${i - 1}` : 0} + 1)`)),
  },
  {
    id: 'diamond-macros',
    title: 'Macros, in diamonds 50 deep',
    size: 2_000,
    files: (size) =>
      header(
        chains(size, 50, (c, i) => {
          const below = i ? `RBAC_D${c}_${i - 1}` : 1;
          return `#define RBAC_D${c}_${i} (${below} | ${below})`;
        }),
      ),
  },
  ...['text', 'json', 'sarif', 'github'].map((format) => ({
    id: `print-${format}`,
    title: `Findings printed as ${format}`,
    size: 10_000,
    files: hexGids,
    args: ['check', '--format', format],
    status: 1,
  })),
  ...[
    ['diff', 'one rule more', (lines) => [...lines, 'guest ALL=/usr/bin/id']],
    ['diff-all', 'every rule changed', (lines) => lines.map((line) => `${line} --now`)],
  ].map(([id, what, change]) => ({
    id,
    title: `Lines of a \`diff\` with no group file, ${what}`,
    size: 5_000,
    files: (size) => ({
      'old/sudoers': textOf(unlisted(size)),
      'new/sudoers': textOf(change(unlisted(size))),
    }),
    args: ['diff', 'old', 'new'],
    status: 1,
  })),
  { id: 'fix', title: 'Lines that `fix` changes', size: 3_000, files: repeatedMembers, args: ['fix'] },
  {
    id: 'fix-dry-run',
    title: 'Lines that `fix --dry-run` shows',
    size: 3_000,
    files: repeatedMembers,
    args: ['fix', '--dry-run'],
  },
  {
    id: 'fix-definitions',
    title: 'Repeated definitions that `fix` removes',
    size: 2_000,
    files: (size) => header(times(size, () => '#define RBAC_SYS_REBOOT 0x50000100')),
    args: ['fix', '--rule', 'duplicate-role'],
  },
];
