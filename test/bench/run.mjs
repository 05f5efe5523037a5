// The benchmark. docs/performance.md describes its method.
import { Command } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { bundle as build } from '../../scripts/support/bundle.mjs';
import { ROOT } from '../../scripts/support/project.mjs';
import { COMMAND_ROWS, SHAPE_ROWS } from './command-rows.mjs';
import { EDITOR_ROWS } from './editor-rows.mjs';
import { writeFiles } from './measure.mjs';
import { describeMachine, GROWTH_TABLE, lineOf, PEER_TABLE } from './tables.mjs';

const SECTIONS = [
  [PEER_TABLE, [...COMMAND_ROWS, ...EDITOR_ROWS]],
  [GROWTH_TABLE, SHAPE_ROWS],
];
const ids = SECTIONS.flatMap(([, rows]) => rows.map(({ id }) => id));

const program = new Command('npm run bench --')
  .argument('[row...]', `run the rows whose id starts so: ${ids.join(', ')}`)
  .option('--repetitions <count>', 'runs of each program; quick rows take more, and shapes half', Number, 5)
  .option('--bundle <file>', 'measure this command line instead of a fresh build')
  .option('--cpu', 'compare processes by processor time, for a busy machine')
  .option('--keep <dir>', "leave each row's input in this folder, for a profiler")
  .parse();
const options = program.opts();
const unknown = program.args.find((start) => !ids.some((id) => id.startsWith(start)));
if (unknown) program.error(`no row starts with ${unknown}: --help lists them`);
if (!Number.isInteger(options.repetitions) || options.repetitions < 1)
  program.error('--repetitions must be 1 or more');

if (!options.bundle) await build();
const scratch = options.keep ? resolve(options.keep) : mkdtempSync(join(tmpdir(), 'rbac-policy-bench-'));
console.log(describeMachine() + (options.cpu ? ' Processes are compared by processor time.' : ''));
for (const [table, rows] of SECTIONS) await printTable(table, rows.filter(isChosen));
if (!options.keep) rmSync(scratch, { recursive: true });

function isChosen({ id }) {
  return program.args.length === 0 || program.args.some((start) => id.startsWith(start));
}

async function printTable({ columns, cellsOf }, rows) {
  if (rows.length > 0) console.log(`\n${lineOf(columns)}\n${lineOf(columns.map(() => '---'))}`);
  for (const { id, run } of rows) {
    let folders = 0;
    try {
      const results = await run({
        bundle: resolve(options.bundle ?? join(ROOT, 'dist/rbac-policy.js')),
        write: (files) => writeFiles(join(scratch, `${id}.${++folders}`), files),
        repetitions: options.repetitions,
        clock: options.cpu ? 'cpu' : 'wall',
      });
      for (const result of results) console.log(lineOf(cellsOf(result)));
    } catch (error) {
      console.log(lineOf([`${id} **failed**: ${error.message}`]));
      process.exitCode = 1;
    }
  }
}
