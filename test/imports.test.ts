import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../scripts/support/project.mjs';

function importsOf(path) {
  const found = readFileSync(path, 'utf8').matchAll(/^(?:import|export|\}) [^\n]*from '(\.[^']*)';$/gm);
  return [...found].flatMap(([, name]) =>
    ['.ts', '/index.ts'].map((ending) => join(dirname(path), name + ending)).filter(existsSync),
  );
}

it('no module imports itself through others, not even for a type', () => {
  const circles = [];
  const done = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path))
      circles.push(trail.slice(trail.indexOf(path)).map((one) => relative(ROOT, one)));
    else if (!done.has(path)) for (const next of importsOf(path)) visit(next, [...trail, path]);
    done.add(path);
  };
  for (const folder of ['server/src', 'client/src'].map((name) => join(ROOT, name)))
    for (const name of readdirSync(folder, { recursive: true }))
      if (name.endsWith('.ts')) visit(join(folder, name), []);
  expect(circles).toEqual([]);
  expect(done.size).toBeGreaterThan(300);
});
