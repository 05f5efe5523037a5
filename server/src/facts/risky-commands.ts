// Places and variables by which a harmless command runs its caller's code.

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
