// Every command in every format, on files whose names and texts would act if they were printed as they are.
import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const ESCAPE = '\u001b[2J\u009b\u202e';
const HASHES = ['abJnggxhB/yWI', '$6$salt$Zq8r1XoPfk3Lw0'];
const FOLDER = `::error ${ESCAPE}\n::error x`;

const FILES = {
  [`${FOLDER}/rbac.h`]: `#define RBAC_SYS_MKNOD 0x50000010 /* ${ESCAPE} */\n#define RBAC_NET_ROUTE 0x30000080\n`,
  [`${FOLDER}/group`]: `__proto__:${HASHES[0]}:0x14:\nsys_mknod_role_:${HASHES[1]}:1342177296:__proto__,a${ESCAPE}\n`,
  [`${FOLDER}/passwd`]: `__proto__:${HASHES[0]}:1:20::/:/bin/sh\nconstructor:${HASHES[1]}:2:20::/\n`,
  [`${FOLDER}/sudoers`]: '@includedir sudoers.d\n',
  [`${FOLDER}/sudoers.d/${ESCAPE}\n::error <img>`]: `__proto__, "<img>" ALL = /sbin/mknod, /bin/sh ![x](y)<img>\u009b\n::error ::x\n`,
  'empty/sudoers': '',
};

const CALLS = [
  ...['text', 'json', 'sarif', 'github'].map((format) => `check . --format ${format}`),
  ...['text', 'json'].flatMap((format) =>
    [
      'fix --dry-run',
      'can __proto__ sys_mknod',
      'who-can /sbin/mknod',
      'access __proto__',
      'migrate',
      'diff empty @',
      'groups @/rbac.h',
    ].map((call) => `${call} --format ${format}`),
  ),
  'diff empty @ --format markdown',
  'migrate --role sys_mknod --dry-run',
  'fix',
];

it.each(CALLS)('%s prints only text, and no hash', (call) => {
  const args = call.split(' ').map((word) => word.replace('@', FOLDER));
  const { stdout, stderr } = run(scratch(FILES), ['--policy', FOLDER, ...args]);
  expect(stdout).not.toBe('');
  const output = stdout + stderr;
  expect(output).not.toMatch(/[^\P{Cc}\n\t]|\p{Cf}|internal error|JnggxhB|Zq8r1Xo/u);
  // A CI runner obeys a line that starts with "::", even after blanks.
  const commands = output.split('\n').filter((line) => /^\s*::/.test(line));
  expect(commands.filter((line) => !/^::\w+ file=[^:]+,title=[\w-]+::/.test(line))).toEqual([]);
  if (call.endsWith('markdown')) expect(output.replace(/\\.|(`+).*?\1/g, '')).not.toMatch(/<img>|\]\(y\)/);
});
