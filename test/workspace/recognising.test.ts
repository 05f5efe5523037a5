import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { coverageIn, faultsIn, reportOn } from '../support/carriers';
import { run } from '../support/cli';
import { ROOT, workspaceOf } from '../support/policy';
import { scratch, writeFiles } from '../support/scratch';
import { describeWith } from '../support/tools';

const GOOD = 'ann ALL = (root) /bin/ls\n';
const BROKEN = 'ann ALL = (root NOPASSWD: /bin/ls\n';
const listed = (folder, ...paths) =>
  JSON.parse(run(folder, ['files', '--format', 'json', ...paths]).stdout).files.map(({ file }) => file);

describe('a file is found by its name and text together', () => {
  it.each([
    'nova_sudoers',
    'neutron-sudoers',
    'sudoers.kiosk',
    'x.sudo',
    'files/sudoers.d',
    'sudoers/10-ops',
    'sudo-rules.conf',
    'install_sudoers',
    'sudoers-1.8',
    'sudoers.install',
    'sudoers/web.example.org',
  ])('%s', (name) => expect(faultsIn(name, BROKEN)).toEqual(['1 error sudoers-syntax']));

  it('and by its text alone, but then draws no error', () => {
    expect(faultsIn('files/60_runner', GOOD + BROKEN)).toEqual(['2 warning sudoers-syntax']);
    expect(faultsIn('sudoers.example', BROKEN)).toEqual(['1 warning sudoers-syntax']);
  });

  it.each([
    ['pam/passwd', '@include common-password\n'],
    ['etc/passwd', '#%PAM-1.0\npassword required pam_unix.so\n'],
    ['hooks/passwd', '#!/bin/sh\necho changed\n'],
    ['nginx.passwd', 'ann:$apr1$abcd$efgh\n'],
    ['cgroups/group', '0 default\n'],
    ['conf/security.conf', 'ServerTokens OS\n'],
    ['ranger/rc.conf', 'set preview_files true\n'],
    ['sudo.conf', 'Plugin sudoers_policy sudoers.so\n'],
    ['sudo-ldap.conf', 'sudoers_base ou=SUDOers,dc=example\n'],
    ['pam.d/sudo', 'auth include system-auth\n'],
    ['sudoers.lecture', 'With ALL power comes responsibility.\nThink first.\nThen type.\n'],
    ['docs/sudoers.md', `# Rules\n\n${GOOD}`],
    ['docs/sudoers.txt', `Add this line.\nThen save the file.\nIt lets ann list.\n${GOOD}`],
    ['sudoers.py', GOOD],
    ['sudoers.service', '[Unit]\nDescription=For ALL users\n'],
    ['sudoers.tcl', 'set words {\n  ALL NOPASSWD\n}\n'],
    ['dovecot/passwd', 'ann:{PLAIN}secret::::::\n'],
    ['sudoers.bak', BROKEN],
    ['bin/sudoers', '#!/usr/bin/env python3\nprint("ALL = 1")\n'],
    ['profile', 'export ALL=/bin/ls\nlocal PATH=/bin\n'],
    ['group.j2', '<h1>{{ group }}: members: {{ n }}</h1>\n'],
  ])('but not %s', (name, text) => expect(coverageIn({ [name]: text })).toEqual({}));

  it("while a host's own file stays its own, however broken", () => {
    expect(faultsIn('group', 'staff 20\n', { sudoers: GOOD })).toEqual(['1 error malformed-line']);
  });
});

describe('a file with tags but no suffix', () => {
  it('is a template, with a note where nothing else says so', () => {
    const text = '{{ u }} ALL = (root) /bin/ls\n';
    expect(reportOn('templates/sudoers', text)).toEqual([]);
    expect(reportOn('web1/sudoers', text)).toEqual(['1 info assumed-template']);
  });

  it('is plain where they are arguments', () => {
    const text = 'ann ALL = /bin/docker ps --format {{.Names}}, /bin/echo ${HOME}\n';
    expect(coverageIn({ sudoers: text })).toEqual({ sudoers: 'sudoers plain whole' });
  });

  it("is a mistake among the whole of a host's files", () => {
    const host = { 'etc/group': 'root:x:0:\n', 'etc/passwd': 'root:x:0:0::/root:/bin/sh\n' };
    expect(faultsIn('etc/sudoers', '{{ u }} ALL = (root) /bin/ls\n', host)).toEqual([
      '1 error sudoers-syntax',
    ]);
  });

  it('is plain when it is handed over to be validated', () => {
    const text = '{{ u }} ALL = (root) /bin/ls\n';
    const folder = scratch({ source: text });
    expect(run(folder, ['check', '--kind', 'sudoers', 'source']).status).toBe(1);
    expect(run(folder, ['check', '--kind', 'sudoers', '-'], { input: text }).status).toBe(1);
  });
});

describe('a host that passes', () => {
  const host = {
    'etc/sudoers': `Cmnd_Alias X = /bin/ls\nann ALL = X\n@includedir /etc/sudoers.d\n`,
    'etc/group': 'root:x:0:\n',
  };

  it('is not failed by files that its sudo does not read', () => {
    expect(faultsIn('etc/sudoers.kiosk', BROKEN, host)).toEqual(['1 warning sudoers-syntax']);
    expect(faultsIn('etc/rc.local', "echo 'ann ALL = ls' >> /etc/sudoers\n", host)).toEqual([
      '1 warning sudoers-syntax',
    ]);
  });

  it('does not merge with the templates of its own files', () => {
    expect(faultsIn('etc/sudoers.d/app.j2', 'Cmnd_Alias X = {{ c }}\n', host)).toEqual([]);
  });
});

it('the name that counts is that of the destination', () => {
  const task = (name) => ({
    'tasks/main.yml': `- copy: {src: sudoers.d/app.conf, dest: /etc/sudoers.d/${name}}\n`,
  });
  expect(faultsIn('files/sudoers.d/app.conf', BROKEN, task('app'))).toEqual(['1 error sudoers-syntax']);
  const drop = { 'tasks/main.yml': '- copy: {src: sudoers, dest: /etc/sudoers.d/app}\n' };
  expect(faultsIn('files/sudoers', 'ADMINS ALL = ALL\n', drop)).toEqual([]);
  expect(faultsIn('files/sudoers', 'ADMINS ALL = ALL\n')).toEqual(['1 warning undefined-alias']);
});

it('a template that is saved as UTF-16 is reported, even if it starts with a hole', () => {
  const folder = scratch({});
  writeFileSync(join(folder, 'sudoers.j2'), '\uFEFF{{ u }} ALL = ALL\n', 'utf16le');
  writeFileSync(join(folder, 'a.pp'), '\uFEFFsudo::conf { a: content => "${u} ALL = ALL" }\n', 'utf16le');
  expect(run(folder, ['check']).stdout.match(/\[file-encoding\]/g)).toHaveLength(2);
});

it('an edit to a task changes what its files are taken for', () => {
  const workspace = workspaceOf({ 'r/files/a': 'ann\n', 'r/tasks/main.yml': '- ping:\n' });
  expect(workspace.policiesUnder(ROOT)).toEqual([]);
  workspace.open(`${ROOT}/r/tasks/main.yml`, '- copy: {src: a, dest: /etc/sudoers.d/a}\n');
  expect(workspace.policyFor(`${ROOT}/r/files/a`).sudoers).toHaveLength(1);
  workspace.close(`${ROOT}/r/tasks/main.yml`);
  expect(workspace.policyFor(`${ROOT}/r/files/a`)).toBeUndefined();
});

it('a configuration above a file gives it its settings, and may exclude it', () => {
  const config = JSON.stringify({
    exclude: ['test/', '*.kiosk', 'sudoers.d/old'],
    rules: { 'shell-escape': 'error' },
  });
  const shell = 'ann ALL = /bin/sh\n';
  const names = ['a/x_sudoers', 'a/sudoers.kiosk', 'a/test/sudoers', 'sudoers.d/old', 'sudoers.d/new'];
  const folder = scratch({
    'rbac-policy.json': config,
    ...Object.fromEntries(names.map((name) => [name, shell])),
  });
  expect(listed(folder)).toEqual(['a/x_sudoers', 'rbac-policy.json', 'sudoers.d/new']);
  expect(listed(folder, 'a')).toEqual(['a/x_sudoers']);
  expect(listed(folder, 'a/test', 'a/sudoers.kiosk')).toEqual(['a/sudoers.kiosk', 'a/test/sudoers']);
  expect(run(folder, ['check', 'a']).status).toBe(1);
});

describeWith(['git'], 'what git tracks', () => {
  it.each([
    ['an index of version 2', [], []],
    ['an index of version 4', [], [['update-index', '--index-version', '4']]],
    ['SHA-256', ['--object-format=sha256'], []],
  ])('is never hidden by .gitignore, with %s', (_, init, more) => {
    const folder = scratch({
      '.gitignore': '*\n',
      'a/etc/sudoers': GOOD,
      'a/etc/sudoers.kiosk': GOOD,
      'a/x_sudoers': GOOD,
    });
    for (const args of [['init', '-q', ...init], ['add', '-f', '.'], ...more])
      execFileSync('git', args, { cwd: folder });
    writeFiles(folder, { 'a/y_sudoers': GOOD, 'build/sudoers': GOOD });
    expect(listed(folder)).toEqual(['a/etc/sudoers', 'a/etc/sudoers.kiosk', 'a/x_sudoers']);
  });
});
