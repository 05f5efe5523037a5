import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Validator } from '@cfworker/json-schema';
import { expect, it } from 'vitest';
import { RULES } from '../../server/src/rules/registry';
import { run } from '../support/cli';
import { exampleOf, pageOf } from '../support/pages';
import { scratch } from '../support/scratch';

const SCHEMA = createRequire(import.meta.url).resolve(
  '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
);
const validator = new Validator(JSON.parse(readFileSync(SCHEMA, 'utf8')), '4', false);

const logOf = (files) => JSON.parse(run(scratch(files), ['check', '--format', 'sarif']).stdout);
const faultsOf = (log) =>
  validator.validate(log).errors.map(({ instanceLocation, error }) => `${instanceLocation}: ${error}`);

it('fits the schema with the findings of every rule, under an odd folder name', () => {
  const files = RULES.flatMap(({ id }) =>
    exampleOf(pageOf(id), 'Bad').map(([name, { text, encoding }]) => [
      `${id} é#%[1]/${name}`,
      Buffer.from(encoding === 'utf-8' ? text : `\uFEFF${text}`, encoding),
    ]),
  );
  const log = logOf(Object.fromEntries(files));
  expect(faultsOf(log)).toEqual([]);
  const [{ tool, results }] = log.runs;
  expect(tool.driver.rules.map(({ id }) => id).sort()).toEqual(RULES.map(({ id }) => id).sort());
  for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);

  results[0].locations[0].physicalLocation.region.startLine = 0;
  expect(faultsOf(log)).not.toEqual([]);
});

it('fits the schema with no findings', () => {
  const log = logOf({ sudoers: 'root ALL = (ALL) ALL\n' });
  expect(log.runs[0].results).toEqual([]);
  expect(faultsOf(log)).toEqual([]);
});
