// The recipe for the real sudoers, run by an ordinary user in a private namespace whose /etc is a scratch folder.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { lackingForSudo } from '../oracles/sudo-run';
import { BUNDLE } from '../support/cli';
import { scratch } from '../support/scratch';
import { describeUnless } from '../support/tools';
import { blocksOf } from './blocks';

const SUDOERS = `Defaults !syslog, !mailerpath, !use_pty, !fqdn
ann ALL = (ALL) NOPASSWD: ALL
@include sudoers.local
@includedir /etc/sudoers.d
`;
const LOCAL = 'bob ALL = /usr/bin/uptime\n';
const RULE = 'bob ALL = /usr/bin/id\n';

const SETUP = `set -e
chmod 755 . etc bin/*; chmod 440 etc/sudoers etc/sudoers.local; chmod 1777 tmp
mount --bind "$NODE" bin/node; mount --rbind . /mnt; mount --bind etc /etc; mount -t tmpfs none /run
exec setpriv --reuid ann --regid 100 --init-groups edit-sudoers "$@"`;

/** `editor` is the shell code that stands in for VS Code. */
function edit(editor, { args = [], answer = 'y' } = {}) {
  const [{ text }] = blocksOf('docs/recipes.md', 'Edit /etc/sudoers in VS Code');
  const cwd = scratch({
    'etc/passwd': 'root:x:0:0::/:/bin/sh\nann:x:1001:100::/:/bin/sh\nbob:x:1002:100::/:/bin/sh\n',
    'etc/group': 'root:x:0:\nusers:x:100:\n',
    'etc/pam.d/sudo':
      'account required pam_permit.so\nsession required pam_permit.so\nauth required pam_permit.so\n',
    'etc/sudoers': SUDOERS,
    'etc/sudoers.local': LOCAL,
    'etc/sudoers.d/README': '',
    'tmp/.keep': '',
    'bin/edit-sudoers': text.replace('etc/passwd', '$& etc/sudoers.local'),
    'bin/code': `#!/bin/sh\n[ "$(id -u)" != 0 ] && ${editor}\n`,
    'bin/node': '',
  });
  cpSync(dirname(BUNDLE), join(cwd, 'bin'), { recursive: true });
  cpSync(BUNDLE, join(cwd, 'bin/rbac-policy'));
  const env = { PATH: '/mnt/bin:/usr/sbin:/usr/bin:/sbin:/bin', TMPDIR: '/mnt/tmp', NODE: process.execPath };
  const options = { cwd, env, input: `${answer}\n\n`, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync('unshare', ['-mn', 'sh', '-c', SETUP, 'sh', ...args], options);
  const pathOf = (name) => join(cwd, 'etc', name);
  return { status, output: stdout + stderr, pathOf, textOf: (name) => readFileSync(pathOf(name), 'utf8') };
}

const append = (text) => `printf '${text}' >>"$2"`;

describeUnless(lackingForSudo(), 'edit-sudoers', () => {
  it('shows the gain and installs the file, leaving the files that it includes alone', () => {
    const { status, output, textOf } = edit(append(RULE));
    expect(status, output).toBe(0);
    expect(output).toContain('+ gains sudo /usr/bin/id');
    expect([textOf('sudoers'), textOf('sudoers.local')]).toEqual([SUDOERS + RULE, LOCAL]);
  });

  it('makes a drop-in with the owner and mode that visudo wants', () => {
    const { status, output, pathOf, textOf } = edit(append(RULE), { args: ['etc/sudoers.d/bob'] });
    expect(status, output).toBe(0);
    expect(textOf('sudoers.d/bob')).toBe(RULE);
    expect(statSync(pathOf('sudoers.d/bob'))).toMatchObject({ uid: 0, mode: 0o100440 });
  });

  it.each([
    ['an error', append('bob ALL = id\n'), 'y', '[sudoers-syntax]'],
    ['no consent', append(RULE), 'n', 'Install?'],
    ['a change by somebody else', `${append(RULE)} && echo | sudo tee -a /etc/sudoers`, 'y', 'cmp: EOF'],
  ])('installs nothing after %s', (_case, editor, answer, said) => {
    const { status, output, textOf } = edit(editor, { answer });
    expect(status, output).toBe(1);
    expect(output).toContain(said);
    expect(textOf('sudoers').trimEnd()).toBe(SUDOERS.trimEnd());
  });
});
