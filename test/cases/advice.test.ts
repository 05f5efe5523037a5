// advice.jsonl holds inputs on which the obvious advice does harm. Its labels are model-labelled.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const cases = readFileSync(new URL('advice.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

it.each(cases.filter(({ check }) => check))('$id', ({ files, check, finding, never_says = [], why }) => {
  const { stdout, stderr } = run(scratch(files), ['check', '--format', 'json', ...check]);
  const { says = '', ...place } = finding;
  const telling = JSON.parse(stdout).findings.filter(({ message, help }) =>
    `${message} ${help}`.includes(says),
  );
  expect(telling, why).toContainEqual(expect.objectContaining(place));
  for (const words of never_says) expect((stdout + stderr).toLowerCase()).not.toContain(words.toLowerCase());
});

it.each(cases.filter((one) => one.run))('$id', ({ files, run: args, status, why }) => {
  const folder = scratch(files);
  expect(status, why).toContain(run(folder, args).status);
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(`${folder}/${name}`, 'utf8')).toBe(text);
});
