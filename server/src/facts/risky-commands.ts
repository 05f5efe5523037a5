import { derived } from '../util/derived';

/**
 * How a program gives more than it seems to.
 * - `shell` and `interpreter` run any code, unless their arguments name a fixed script.
 * - `editor` and `pager` have a shell escape and open other files, whatever their arguments.
 * - `launcher` runs a command that its arguments name.
 * - `writer` changes any file, or any account, that its arguments name.
 */
export type Risk = 'shell' | 'interpreter' | 'editor' | 'pager' | 'launcher' | 'writer';

const PROGRAMS: Record<Risk, string> = {
  shell: 'sh ash bash csh dash fish ksh mksh oksh pdksh pwsh tcsh yash zsh su',
  interpreter:
    'awk gawk mawk nawk bun deno expect gdb guile irb jshell lldb lua luajit node nodejs perl php pypy python ruby ' +
    'Rscript tclsh wish',
  editor:
    'ed editor emacs ex gvim jed joe mcedit mg micro nano nvi nvim pico vi view vim vim.basic vim.tiny vimdiff',
  pager: 'less man more most pager pg zless zmore',
  launcher:
    'apt apt-get at busybox chroot crontab dnf doas docker dpkg env find flock git ionice make nice nohup npm ' +
    'nsenter pip pkexec pkg pkg_add pkgin podman rpm rsync runuser scp screen script sed setsid ssh stdbuf strace ' +
    'sudo systemctl systemd-run tar taskset tcpdump time timeout tmux unshare watch xargs yum zip',
  writer: 'chmod chown chpasswd cp curl dd install ln mv passwd setfacl tee useradd usermod wget',
};

const risksByName = derived(
  (programs: typeof PROGRAMS) =>
    new Map(
      Object.entries(programs).flatMap(([risk, names]) =>
        names.split(' ').map((name) => [name, risk as Risk] as const),
      ),
    ),
);

/** The risk of a program, by its base name. A version, as in "python3.12" or "ksh93", is ignored. */
export function riskOfProgram(name: string): Risk | undefined {
  const risks = risksByName(PROGRAMS);
  return risks.get(name) ?? risks.get(/^([a-z]+)-?\d[\d.]*$/.exec(name)?.[1] ?? '');
}

/** Programs that nearly every system has, by which to tell whether a directory or a pattern takes in a shell. */
export const COMMON_SHELLS = [
  '/bin/sh',
  '/bin/bash',
  '/usr/bin/sh',
  '/usr/bin/bash',
  '/usr/bin/env',
  '/usr/bin/vi',
  '/usr/sbin/chroot',
];

const SHARED_FOLDERS = [
  '/tmp',
  '/var/tmp',
  '/usr/tmp',
  '/dev/shm',
  '/run/shm',
  '/var/shm',
  '/private/tmp',
  '/private/var/tmp',
  '/Users/Shared',
];
const IN_SHARED_FOLDER = new RegExp(`^(?:${SHARED_FOLDERS.join('|')})(?=/|$)`);

/** The folder that every user can write to, if a path lies in one. */
export function sharedFolderOf(path: string): string | undefined {
  return IN_SHARED_FOLDER.exec(path)?.[0];
}

/** Variables by which a caller makes a program load code, with the programs that obey each. */
export const LOADER_VARIABLES: ReadonlyMap<string, string> = new Map([
  ...[
    'LD_PRELOAD',
    'LD_LIBRARY_PATH',
    'LD_AUDIT',
    'DYLD_INSERT_LIBRARIES',
    'DYLD_LIBRARY_PATH',
    'GCONV_PATH',
  ].map((name) => [name, 'dynamically linked program'] as const),
  ['BASH_ENV', 'bash script'],
  ['ENV', 'interactive shell'],
  ['ZDOTDIR', 'zsh script'],
  ['PYTHONPATH', 'Python program'],
  ['PYTHONHOME', 'Python program'],
  ['PYTHONUSERBASE', 'Python program'],
  ['PERL5LIB', 'Perl program'],
  ['PERLLIB', 'Perl program'],
  ['PERL5OPT', 'Perl program'],
  ['RUBYLIB', 'Ruby program'],
  ['RUBYOPT', 'Ruby program'],
  ['NODE_OPTIONS', 'Node.js program'],
  ['NODE_PATH', 'Node.js program'],
  ['JAVA_TOOL_OPTIONS', 'Java program'],
  ['CLASSPATH', 'Java program'],
]);
