// Each folder of test/editor holds the topics that run in one kind of window. `files` are written to a scratch
// folder before the editor starts, and `open` is the folder or workspace file among them that it opens.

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
  },
  'no-folder': {},
  restricted: {
    open: 'download',
    files: { 'download/group': OVERFLOW },
    untrusted: true,
  },
  'c-project': {
    open: 'project',
    files: { 'project/main.c': '#include "main.h"\n', 'project/main.h': '#define LIMIT 0x30000001\n' },
  },
};
