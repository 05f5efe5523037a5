import { spawnSync } from 'node:child_process';
import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const HEX = 'wheel:*:0:root\nstaff:*:0x14:\n';
const UNUSED = 'Cmnd_Alias A = /bin/a\n';

function json(cwd, args, options) {
  const { status, stdout } = run(cwd, ['check', ...args, '--format', 'json'], options);
  return [status, ...JSON.parse(stdout).findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`)];
}

describe('output', () => {
  it('is text with an excerpt, and no colour off a terminal', () => {
    expect(run(scratch({ 'my host/group': HEX }), ['check'])).toEqual({
      status: 1,
      stderr: '',
      stdout: expect.stringMatching(
        /^my host\/group:2:9: error: .+ \[hex-gid\]\n {4}2 \| staff:\*:0x14:\n {6}\| {9}\^{4}\n {2}help: .+ write 20\n\nChecked 1 file: 1 error\.\n$/,
      ),
    });
  });

  it('is JSON, counted from 1', () => {
    const { findings } = JSON.parse(run(scratch({ group: HEX }), ['--format=json', 'check', 'group']).stdout);
    expect(findings).toEqual([
      {
        file: 'group',
        line: 2,
        column: 9,
        endLine: 2,
        endColumn: 13,
        severity: 'error',
        rule: 'hex-gid',
        message: 'gid "0x14" is hexadecimal',
        help: expect.stringContaining('write 20'),
        related: [],
      },
    ]);
  });

  it('is SARIF', () => {
    const { version, runs } = JSON.parse(
      run(scratch({ 'my host/group': HEX }), ['check', '--format', 'sarif']).stdout,
    );
    expect(version).toBe('2.1.0');
    expect(runs[0].tool.driver.rules.map(({ id }) => id)).toEqual(['hex-gid']);
    expect(runs[0].results[0]).toMatchObject({
      level: 'error',
      ruleIndex: 0,
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'my%20host/group' },
            region: { startLine: 2, startColumn: 9 },
          },
        },
      ],
    });
  });

  it('is GitHub annotations, in which names stay text', () => {
    const { stdout } = run(scratch({ 'a,b::c\n::error/group': '100%0A:*:0x14:\n' }), [
      'check',
      '--format',
      'github',
    ]);
    const lines = stdout.trimEnd().split('\n');
    expect(lines.filter((line) => !line.includes(' file=a%2Cb%3A%3Ac\\n%3A%3Aerror/group,line=1,'))).toEqual(
      [],
    );
    expect(stdout).toContain('"100%250A"');
  });

  it.each(['text', 'json', 'sarif', 'github'])('in %s has no password and no terminal escape', (format) => {
    const cwd = scratch({
      group:
        'a:$6$salt$SECRETSECRET:0x14:\nb:SECRETabcdefg:0x15:\nc$1$salt$SECRETSECRET:22:\n\u001b[2J:*:0x17:\n',
      'master.passwd': 'ann:$2b$10$SECRETSECRET:1:20::0:0:/:/bin/sh\n',
      sudoers: 'ann ALL = usermod -p $6$salt$SECRETSECRET bob\n',
    });
    const { stdout, stderr } = run(cwd, ['check', '--format', format]);
    expect(stdout).toContain('hex-gid');
    expect(stdout + stderr).not.toContain('SECRET');
    expect(stdout + stderr).not.toContain('\u001b');
  });
});

describe('what is checked', () => {
  it('is a file with what it includes, against its whole policy', () => {
    const cwd = scratch({
      group: HEX,
      sudoers: '@includedir sudoers.d\n',
      'sudoers.d/a': UNUSED,
      'sudoers.d/b.conf': 'ann ALL = ALL\n',
    });
    expect(json(cwd, ['sudoers'])).toEqual([
      0,
      'sudoers.d/a:1 unused-alias',
      'sudoers.d/b.conf:1 skipped-drop-in',
    ]);
    expect(json(cwd, ['sudoers.d/a', '--strict'])).toEqual([1, 'sudoers.d/a:1 unused-alias']);
    expect(json(cwd, ['--policy', 'sudoers.d'])).toHaveLength(3);
  });

  it('includes a clash that shows in another file', () => {
    const cwd = scratch({ sudoers: `@includedir sudoers.d\n${UNUSED}root ALL = A\n`, 'sudoers.d/a': UNUSED });
    expect(json(cwd, ['sudoers.d/a'])).toEqual([1, 'sudoers:2 duplicate-alias']);
  });

  it('is standard input or an odd name, with --kind', () => {
    const cwd = scratch({ teams: HEX });
    expect(json(cwd, ['--kind', 'group', 'teams'])).toEqual([1, 'teams:2 hex-gid']);
    expect(json(cwd, ['--kind', 'group', '-'], { input: HEX })).toEqual([1, '-:2 hex-gid']);
  });

  it('follows --platform and --sudo-version, over the configuration', () => {
    const cwd = scratch({
      group: 'big:*:3000000000:\n',
      sudoers: 'root ALL = CWD=/ ALL\n',
      'rbac-policy.json': '{"platform":"netbsd"}',
    });
    expect(json(cwd, [])).toEqual([1, 'group:1 gid-overflow']);
    expect(json(cwd, ['--platform', 'linux', '--sudo-version', '1.9.2'])).toEqual([
      1,
      expect.stringMatching(/^sudoers:1 /),
    ]);
  });

  it('reports a mistake in a shared header once', () => {
    const config = '{ "files": { "headers": ["../rbac.h"] } }';
    const header = '#define RBAC_NET_ALTQ 0x30000001\n#define RBAC_NET_NFS 0xb0000002\n';
    const cwd = scratch({ 'rbac.h': header, 'a/rbac-policy.json': config, 'b/rbac-policy.json': config });
    expect(json(cwd, []).filter((line) => /overflow/.test(line))).toEqual(['rbac.h:2 gid-overflow']);
  });

  it('says so when there is nothing to check', () => {
    const { status, stdout, stderr } = run(scratch({ 'list.h': '#define LIST_MAX 1\n' }), [
      'check',
      'list.h',
    ]);
    expect([status, stdout, stderr]).toEqual([0, '', expect.stringContaining('found no sudoers')]);
  });
});

describe('status 2, with a one-line cause', () => {
  function refusal(cwd, args) {
    const { status, stderr } = run(cwd, args);
    expect([status, stderr.trimEnd().split('\n').length], stderr).toEqual([2, 1]);
    return stderr;
  }

  it.each([
    [['check', 'absent'], 'cannot read absent: no such file'],
    [['check', 'notes.txt'], '--kind'],
    [['check', '-'], '--kind'],
    [['check', '.', '--kind', 'group'], 'is a folder'],
    [['check', '--platform', 'plan9'], 'netbsd, freebsd'],
    [['check', '--sudo-version', 'new'], '1.9.13'],
    [['check', '--format', 'xml'], 'text, json, sarif or github'],
    [['check', '--strikt'], '--strict'],
    [['chek'], 'check'],
    [['explain', 'hexgid'], 'did you mean hex-gid?'],
  ])('for %j', (args, cause) => {
    expect(refusal(scratch({ 'notes.txt': '' }), args)).toContain(cause);
  });

  it.each([
    ['binary', (path) => truncateSync(path, 100)],
    ['larger than the limit', (path) => truncateSync(path, 40 << 20)],
  ])('for a file that is %s', (cause, spoil) => {
    const cwd = scratch({ group: HEX });
    spoil(join(cwd, 'group'));
    expect(refusal(cwd, ['check'])).toContain(cause);
  });

  it.each([
    ['not a regular file', (path) => spawnSync('mkfifo', [path])],
    ['a loop of symbolic links', (path) => symlinkSync('sudoers', path)],
    ['a link that leads out', (path) => symlinkSync(join(scratch({ secret: 'SECRET\n' }), 'secret'), path)],
  ])('for a file that is %s', (cause, make) => {
    const cwd = scratch({ group: 'staff:*:20:\n' });
    make(join(cwd, 'sudoers'));
    expect(refusal(cwd, ['check'])).toContain(cause);
  });
});

it('explain prints a page, or lists the rules', () => {
  const cwd = scratch();
  expect(run(cwd, ['explain', 'hex-gid']).stdout).toMatch(/^# hex-gid\n[^]*## Bad[^]*## Why/);
  expect(run(cwd, ['explain']).stdout).toMatch(/^ {2}gid-overflow +error /m);
});

describe('files that are named together', () => {
  const header = '#define RBAC_NET_ROUTE 0x30000080\n';
  const group = 'net_route_role_:*:500:ann\n';
  const errors = (files, args) =>
    json(scratch(files), args).filter((line) => !/too-long|underscore/.test(line));

  it('checks a lone header against a group file in another folder', () => {
    expect(
      errors({ 'include/rbac.h': header, 'conf/group': group }, ['include/rbac.h', 'conf/group']),
    ).toEqual([1, 'conf/group:1 role-gid-mismatch']);
  });

  it("lends no host's header, and none to another platform", () => {
    const files = {
      'a/rbac.h': header,
      'a/sudoers': '',
      'b/group': group,
      'c/group': 'root:x:0:\n',
      'd/rbac.h': header,
    };
    expect(errors(files, ['a/rbac.h', 'b/group'])).toEqual([0]);
    expect(errors(files, ['d/rbac.h', 'c/group'])).toEqual([0]);
  });

  it('applies --kind to the odd names alone', () => {
    expect(
      errors({ 'roles.h': header, 'groups.txt': group }, ['roles.h', 'groups.txt', '--kind', 'group']),
    ).toEqual([1, 'groups.txt:1 role-gid-mismatch']);
  });

  it('reports on a header that an earlier file shares', () => {
    const files = {
      'rbac.h': '#define RBAC_NET_ROUTE 0x90000080\n',
      'a/group': '',
      'a/rbac-policy.json': '{ "files": { "headers": ["../rbac.h"] } }',
    };
    expect(errors(files, ['a/group', 'rbac.h'])).toEqual([1, 'rbac.h:1 gid-overflow']);
  });
});
