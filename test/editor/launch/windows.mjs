// Each folder of test/editor holds the topics that run in one kind of window. `files` are written to a scratch
// folder before the editor starts, and `open` is the folder or workspace file among them that it opens.
// `contributes` stands in for other extensions.

const OVERFLOW = 'backup:*:4294967296:\n';

export const WINDOWS = {
  folder: {
    open: 'hosts',
    files: { 'hosts/present-at-start/group': OVERFLOW },
  },
  'multi-root': {
    open: 'hosts.code-workspace',
    files: {
      'hosts.code-workspace': JSON.stringify({ folders: [{ path: 'bsd' }, { path: 'penguin' }] }),
      'bsd/group': 'staff:*:20:\nbackup:*:3000000000:\n',
      'bsd/.vscode/settings.json': '{ "rbacPolicy.platform": "netbsd" }',
      'penguin/group': 'staff:*:50:\nbackup:*:3000000000:\n',
      'penguin/.vscode/settings.json': '{ "rbacPolicy.platform": "linux" }',
      'added/group': OVERFLOW,
    },
    contributes: {
      languages: [
        { id: 'jinja-html', extensions: ['.j2', '.jinja', '.jinja2'] },
        { id: 'puppet', extensions: ['.pp', '.epp'] },
      ],
    },
  },
  'no-folder': {},
  restricted: {
    open: 'download',
    files: { 'download/group': OVERFLOW },
    untrusted: true,
  },
  'c-project': {
    open: 'project',
    files: {
      'project/main.c': '#include "main.h"\n',
      'project/main.h': '#define LIMIT 0x30000001\n',
      'project/.travis.yml': 'sudo: false\nscript: sudo make install\n',
      'project/build.sh': 'LC_ALL=C sudo make install\n',
      'project/Dockerfile': 'FROM debian\nRUN apt-get install sudo\n',
      'project/README.md': 'Add yourself to sudoers, with NOPASSWD.\n',
    },
  },
};
