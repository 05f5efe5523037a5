// Runs the parts that come on standard input, then writes the bytecode of each that ran to descriptor 3.
/* eslint-disable @typescript-eslint/no-require-imports -- this is CommonJS */
const { readFileSync, writeFileSync } = require('node:fs');
const { launch } = require('./launcher.cjs');

const holders = Object.entries(JSON.parse(readFileSync(0, 'utf8')));
const scripts = launch(Object.fromEntries(holders.map(([name, source]) => [name, { source }])));

process.on('exit', () => {
  const bytecodes = [...scripts].map(([name, script]) => [
    name,
    script.createCachedData().toString('base64'),
  ]);
  writeFileSync(3, JSON.stringify(Object.fromEntries(bytecodes)));
});
