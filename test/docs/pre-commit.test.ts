import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { succeed } from '../package/installed';
import { scratch } from '../support/scratch';

it('keeps the build out of what `npm pack` prints, which pre-commit reads as a file name', () => {
  const manifest = { name: 'hook', version: '1.0.0', scripts: { prepare: 'echo built' } };
  const cwd = scratch({ '.npmrc': readFileSync('.npmrc'), 'package.json': JSON.stringify(manifest) });
  expect(succeed('npm', ['pack'], cwd).trim()).toBe('hook-1.0.0.tgz');
});
