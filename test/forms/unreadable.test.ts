// What cannot be checked gets a message, and never passes.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { check } from '../fuzz/answers';
import { BUNDLE, run } from '../support/cli';
import { startServer } from '../support/language-client';
import { findingsOf, policyOf, problemsOf } from '../support/policy';
import { scratch } from '../support/scratch';

const RULE = 'ann ALL = /bin/ls\n';
const HOST = {
  sudoers: `${RULE}@include extra\n@includedir sudoers.d\n`,
  extra: RULE,
  'sudoers.d/ops': RULE,
  group: 'staff:*:20:ann\n',
  'mtree/special': '. type=dir\n',
  'rbac.h': '#define RBAC_NET_ROUTE 0x30000080\n',
};
const CAPS = { timeout: 100_000, env: { NODE_OPTIONS: '--max-old-space-size=256' } };

const ODDITIES = {
  'it is binary': (path) => writeFileSync(path, '\x7fELF\x02\0\0\0\0'),
  'not a regular file': (path) => spawnSync('mkfifo', [path]),
  'a loop of symbolic links': (path) => symlinkSync(path, path),
  'a link to nothing': (path) => symlinkSync('absent', path),
  'a link that leads out': (path) =>
    symlinkSync(join(scratch({ secret: '#define RBAC_SECRET 0x30000001\n' }), 'secret'), path),
  'limit of 32 MiB': (path) => (writeFileSync(path, ''), truncateSync(path, 2 ** 25 + 1)),
};

function hostWith(names, make) {
  const cwd = scratch(HOST);
  for (const name of names) {
    rmSync(join(cwd, name), { recursive: true });
    make(join(cwd, name));
  }
  return cwd;
}

function expectRefusal({ status, stdout, stderr }, names, cause) {
  expect({ status, lines: stderr.trimEnd().split('\n').sort() }).toEqual({
    status: 2,
    lines: names
      .toSorted()
      .map((name) => expect.stringMatching(`^rbac-policy: cannot \\w+ ${name}: .*${cause}`)),
  });
  expect(stdout).not.toMatch(/SECRET|no findings/);
}

it.each(Object.keys(ODDITIES))('says of any file, include or drop-in: %s', (cause) => {
  const names = ['group', 'extra', 'sudoers.d/ops', 'mtree/special', 'rbac.h'];
  expectRefusal(run(hostWith(names, ODDITIES[cause]), ['check'], CAPS), names, cause);
});

it.each([
  ['a link to nothing', ODDITIES['a link to nothing']],
  ['a link that leads out', (path) => symlinkSync(scratch({ SECRET: 'SECRET\n' }), path)],
])('says of a folder of drop-ins: %s', (cause, make) => {
  expectRefusal(run(hostWith(['sudoers.d'], make), ['check', 'sudoers'], CAPS), ['sudoers.d'], cause);
});

const QUESTIONS = ['can ann -- /bin/ls', 'who-can -- /bin/ls', 'access ann', 'diff . .', 'migrate'];

it.each([...QUESTIONS, 'fix', 'check sudoers --format sarif'])('fails "%s" for one such drop-in', (call) => {
  const cwd = hostWith(['sudoers.d/ops'], ODDITIES['not a regular file']);
  expectRefusal(run(cwd, call.split(' '), CAPS), ['sudoers.d/ops'], 'not a regular file');
});

it('answers no question from a file that the system cannot read', () => {
  const cwd = scratch({ sudoers: Buffer.from(`\uFEFF${RULE}`, 'utf16le') });
  expect(run(cwd, QUESTIONS[0].split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('UTF-16'),
  });
});

it.each(['sudoers.d/ops', 'sudoers.d', 'mtree'])('fails for a user to whom %s is closed', (name) => {
  const cwd = scratch(HOST);
  cpSync(dirname(BUNDLE), join(cwd, '.dist'), { recursive: true });
  chmodSync(cwd, 0o755);
  chmodSync(join(cwd, name), 0);
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  const results = ['check', QUESTIONS[0]].map((call) =>
    spawnSync(process.execPath, [join('.dist', basename(BUNDLE)), ...call.split(' ')], {
      cwd,
      encoding: 'utf8',
      ...user,
    }),
  );
  chmodSync(join(cwd, name), 0o700);
  for (const result of results) expectRefusal(result, [name], 'permission denied');
});

describe('past a limit', () => {
  const TEXTS = {
    'limit of 32 MiB': () => '#'.repeat(2 ** 25 + 1),
    'limit of 500,000': () => '\n'.repeat(500_001),
    'line 2 is longer than the limit of 8 MiB': () => `\n${'a'.repeat(2 ** 23 + 1)}`,
    'limit of 4,000,000': () => 'a,'.repeat(2_000_001),
  };

  it.each(Object.keys(TEXTS))('the command line refuses a text: %s', (cause) => {
    const result = run(scratch(), ['check', '-', '--kind', 'group'], { ...CAPS, input: TEXTS[cause]() });
    expectRefusal(result, ['-'], cause);
  });

  it('the editor says so, and recovers', async () => {
    const server = await startServer(scratch({ sudoers: RULE }));
    await server.open('sudoers', 'sudoers', TEXTS['limit of 32 MiB']());
    expect(server.problems()).toEqual(['sudoers:1 unreadable-file']);
    expect(await server.request('hover', 'sudoers')).toBeNull();
    await server.type('sudoers', RULE);
    expect(server.problems()).toEqual([]);
  });

  it('a rule stops with an error', () => {
    const findings = check(policyOf({ group: 'a\n'.repeat(200_005) }));
    expect(findings.filter(({ message }) => message.includes('stops here'))).toHaveLength(1);
  });

  it('the rest of a policy is left unread', () => {
    const text = `#${'a'.repeat(1023)}\n`.repeat(23 * 1024);
    const files = { 'sudoers.d/a': text, 'sudoers.d/b': text, 'sudoers.d/c': text };
    expect(findingsOf(files)).toMatchObject([
      { at: 'sudoers.d/c:1', message: expect.stringContaining('64 MiB') },
    ]);
  });
});

it('takes an alias of 100,000 commands on one line', () => {
  const commands = Array.from({ length: 100_000 }, (_, index) => `/opt/tools/bin/job${index} --now`);
  expect(problemsOf({ sudoers: `Cmnd_Alias JOBS = ${commands.join(', ')}\nann ALL = JOBS\n` })).toEqual([]);
});

it('follows a change to the file that a link leads to', async () => {
  const root = scratch({ 'common/groups': 'staff:*:20:\n' });
  mkdirSync(join(root, 'web'));
  symlinkSync('../common/groups', join(root, 'web/group'));
  const server = await startServer(root);
  writeFileSync(join(root, 'common/groups'), 'staff:*:0x14:\n');
  await server.onDisk('common/groups', 'changed');
  expect(server.problems()).toEqual(['web/group:1 hex-gid']);
});
