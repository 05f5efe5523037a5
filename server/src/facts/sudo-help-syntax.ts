// Help for the fixed words of sudoers, in Markdown.

interface TagHelp {
  readonly on: string;
  readonly off: string;
  /** The Defaults flag that decides for a command with neither tag. */
  readonly setting: string;
  /** What holds when neither a tag nor that flag is written. */
  readonly builtIn: string;
}

/** By the name of the tag that has no `NO`. */
export const TAG_HELP = {
  PASSWD: {
    on: 'The user must give a password before the command runs.',
    off: 'The command runs without a password.',
    setting: 'authenticate',
    builtIn: '`PASSWD`',
  },
  EXEC: {
    on: 'The command may start other programs.',
    off: 'The command cannot start other programs, which closes shell escapes. It can still read and write files, and on some systems a statically linked program is not held back.',
    setting: 'noexec',
    builtIn: '`EXEC`',
  },
  SETENV: {
    on: 'The caller may keep their environment with `-E`, and set any variable on the command line. That is enough to take over most commands.',
    off: 'The caller can pass only the variables that `env_keep` and `env_check` allow.',
    setting: 'setenv',
    builtIn: '`NOSETENV`, but `SETENV` for the command `ALL`',
  },
  LOG_INPUT: {
    on: 'What is typed or piped into the command is recorded.',
    off: "The command's input is not recorded.",
    setting: 'log_input',
    builtIn: '`NOLOG_INPUT`',
  },
  LOG_OUTPUT: {
    on: 'What the command prints is recorded, for `sudoreplay`.',
    off: "The command's output is not recorded.",
    setting: 'log_output',
    builtIn: '`NOLOG_OUTPUT`',
  },
  MAIL: {
    on: 'Each use of the command sends mail to `mailto`.',
    off: 'Using the command sends no mail, even with `mail_always` or `mail_all_cmnds`.',
    setting: 'mail_all_cmnds',
    builtIn: '`NOMAIL`',
  },
  FOLLOW: {
    on: 'sudoedit opens the file even if it is a symbolic link, so whoever controls the link picks the file.',
    off: 'sudoedit refuses a file that is a symbolic link.',
    setting: 'sudoedit_follow',
    builtIn: '`NOFOLLOW`',
  },
  INTERCEPT: {
    on: 'Each program that the command starts must be allowed by sudoers too. Shell built-ins are not seen.',
    off: 'Programs that the command starts are not checked against sudoers.',
    setting: 'intercept',
    builtIn: '`NOINTERCEPT`',
  },
} as const satisfies Record<string, TagHelp>;

interface OptionHelp {
  readonly summary: string;
  readonly type: string;
  readonly builtIn: string;
}

const DATE =
  'a time as `yyyymmddHH`, then optional minutes and seconds, then `Z` for UTC, an offset such as `-0500`, or nothing for local time';
const DIRECTORY = 'a path that starts with `/` or `~`, or `*`';

export const OPTION_HELP = {
  CWD: {
    summary: 'The directory in which the command starts. `*` lets the caller choose with `sudo -D`.',
    type: DIRECTORY,
    builtIn: "the `runcwd` setting, or else the caller's directory",
  },
  CHROOT: {
    summary:
      'The root directory for the command. `*` lets the caller choose with `sudo -R`, which is unsafe. Deprecated since sudo 1.9.17p1.',
    type: DIRECTORY,
    builtIn: 'the `runchroot` setting, or else `/`',
  },
  TIMEOUT: {
    summary: 'How long the command may run before sudo ends it.',
    type: 'seconds, or a duration with its units from large to small, such as `1d2h30m10s`',
    builtIn: 'the `command_timeout` setting, or else no limit',
  },
  NOTBEFORE: { summary: 'Until this time, sudo passes over the command.', type: DATE, builtIn: 'no start' },
  NOTAFTER: { summary: 'After this time, sudo passes over the command.', type: DATE, builtIn: 'no end' },
  ROLE: {
    summary: 'The SELinux role in which the command runs.',
    type: 'a role name',
    builtIn: 'the `role` setting',
  },
  TYPE: {
    summary: 'The SELinux type with which the command runs.',
    type: 'a type name',
    builtIn: "the `type` setting, or else the role's default type",
  },
  APPARMOR_PROFILE: {
    summary: 'The AppArmor profile that confines the command.',
    type: 'a profile name, or `unconfined`',
    builtIn: 'the `apparmor_profile` setting',
  },
  PRIVS: {
    summary: 'The Solaris privileges that the command gets.',
    type: 'a quoted list of privileges',
    builtIn: 'the `privs` setting',
  },
  LIMITPRIVS: {
    summary: 'The most Solaris privileges that the command and its children can ever hold.',
    type: 'a quoted list of privileges',
    builtIn: 'the `limitprivs` setting',
  },
} as const satisfies Record<string, OptionHelp>;

const ALIAS_USE = 'An alias may be used before the line that defines it, and can be defined only once.';
const DEFAULTS_ORDER =
  'Plain, `@host`, `:user` and `>runas` lines apply in the order that they are read, so the last one wins however general it is. `!command` lines apply after them all.';

export const KEYWORD_HELP = {
  User_Alias: `Names a list of users and groups, for the start of a rule and for \`Defaults:\`. ${ALIAS_USE}`,
  Runas_Alias: `Names a list of users or groups to run commands as, for \`( )\` and for \`Defaults>\`. ${ALIAS_USE}`,
  Host_Alias: `Names a list of hosts, addresses and networks, for the place before \`=\` and for \`Defaults@\`. ${ALIAS_USE}`,
  Cmnd_Alias: `Names a list of commands, for the end of a rule and for \`Defaults!\`. ${ALIAS_USE}`,
  Defaults: `Changes settings for everyone. ${DEFAULTS_ORDER}`,
  'Defaults:': `Changes settings when one of these users calls sudo. ${DEFAULTS_ORDER}`,
  'Defaults@': `Changes settings on these hosts. ${DEFAULTS_ORDER}`,
  'Defaults>': `Changes settings for commands that run as these users. ${DEFAULTS_ORDER}`,
  'Defaults!': `Changes settings for these commands. ${DEFAULTS_ORDER}`,
  include:
    'Reads another file at this point, so the lines below can override it. A relative path starts from the folder of this file, and `%h` is the short host name. Written with `#`, it is still a directive and not a comment.',
  includedir:
    'Reads the files of a folder at this point, in byte order (`10` before `2`), so later files and the lines below can override them. It skips names that hold a `.` or end in `~`. Written with `#`, it is still a directive and not a comment.',
  sudoedit:
    'Lets the user edit these files with `sudoedit` or `sudo -e`. Their own editor works on a copy, without privileges, so a shell escape gains nothing. With no file named, any file may be edited.',
  list: "Lets the user see another user's rules with `sudo -l -U`. The `( )` list says whose.",
  digest:
    'The command matches only while its file has this checksum, written in hex or base64. An update of the program ends the match.',
} as const;

/** What `ALL` stands for in each kind of list. */
export const ALL_HELP = {
  users: 'Every user, service accounts included.',
  hosts: 'Every host that reads this file.',
  'runas-users': 'As any user, root included.',
  'runas-groups': 'With any group, by `sudo -g`.',
  commands:
    'Every command with any arguments, sudoedit and shells included. It implies `SETENV:` unless the command has `NOSETENV:`.',
} as const;
