import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const [UNTIDY, TIDY] = ['ann ,bob ALL=/bin/a\n', 'ann, bob ALL=/bin/a\n'];
const INCLUDE = '@includedir sudoers.d\n';
const FILES = {
  sudoers: UNTIDY + INCLUDE,
  'sudoers.d/team': UNTIDY,
  'templates/sudoers.j2': `{{ a }} ,${UNTIDY}`,
};
const texts = (cwd) => Object.keys(FILES).map((name) => readFileSync(join(cwd, name), 'utf8'));

it('formats plain sudoers files in place, and with --check only reports', () => {
  const cwd = scratch(FILES);
  expect(run(cwd, ['format', '--check'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('2 of 2 sudoers files would change'),
  });
  expect(texts(cwd)).toEqual(Object.values(FILES));
  expect(run(cwd, ['format']).status).toBe(0);
  expect(texts(cwd)).toEqual([TIDY + INCLUDE, TIDY, FILES['templates/sudoers.j2']]);
  expect(run(cwd, ['format', '--check']).status).toBe(0);
});

it('leaves alone what a named file includes, and says why it leaves a template', () => {
  const cwd = scratch(FILES);
  expect(run(cwd, ['format', 'sudoers', 'templates/sudoers.j2']).stderr).toContain(
    'only plain sudoers files',
  );
  expect(texts(cwd)).toEqual([TIDY + INCLUDE, ...Object.values(FILES).slice(1)]);
});

it('is a filter for standard input', () => {
  expect(run(scratch(), ['format', '-'], { input: UNTIDY })).toMatchObject({ status: 0, stdout: TIDY });
});

it('prints no password hash that standard input holds', () => {
  const { status, stdout } = run(scratch(), ['format', '-'], {
    input: 'ann:$6$salt$SECRET:1:1::/:/bin/sh\n',
  });
  expect([status, stdout]).toEqual([2, '']);
});
