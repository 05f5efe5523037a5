import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const FILES = {
  'sudoers.d/ops': 'ann ALL = /bin/ls\n',
  'sudoers.d/README.md': 'Drop-ins.\n',
  'sudoers.d/app.j2': 'ann ALL = /bin/ls\n{{ more }}\n',
  Dockerfile: "FROM a\nRUN echo 'ann ALL = /bin/ls' >> /etc/sudoers\n",
  'other.yml': 'a: b\n',
};

it('lists what was found, and how much of it was checked', () => {
  const { status, stdout } = run(scratch(FILES), ['files', '--format', 'json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).files).toEqual([
    { file: 'Dockerfile', kind: 'sudoers', form: 'embedded', checked: 'whole', reason: null },
    {
      file: 'sudoers.d/README.md',
      kind: 'sudoers',
      form: 'plain',
      checked: 'none',
      reason: 'sudo passes over a drop-in of this name',
    },
    {
      file: 'sudoers.d/app.j2',
      kind: 'sudoers',
      form: 'template',
      checked: 'part',
      reason: 'what "{{ more }}" stands for is unknown',
    },
    { file: 'sudoers.d/ops', kind: 'sudoers', form: 'plain', checked: 'whole', reason: null },
  ]);
  expect(run(scratch(FILES), ['files']).stdout).toContain(
    'sudoers  template  part   sudoers.d/app.j2  (what "{{ more }}"',
  );
});

it('counts as checked only what was examined', () => {
  expect(run(scratch(FILES), ['check'])).toMatchObject({
    status: 0,
    stdout:
      'Checked 3 files, 1 of them only in part: no findings in what was checked. 1 file was found but not checked. "rbac-policy files" says why.\n',
  });
});

it('shows the line of the file that the user edits', () => {
  const folder = scratch({
    'a.yml': '- lineinfile:\n    path: /etc/sudoers\n    line: "{{ u }}\\tALL = ls"\n',
  });
  expect(run(folder, ['check', 'a.yml']).stdout).toMatch(
    /^a\.yml:3:27: error: .*\n {4}3 \| {5}line: "\{\{ u \}\}\\tALL = ls"\n {6}\| {27}\^\^\n/,
  );
});

it('has nothing to say of a named script that holds no rules', () => {
  expect(run(scratch(FILES), ['check', 'other.yml'])).toMatchObject({ status: 0, stdout: '' });
});
