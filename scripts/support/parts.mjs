// Packs the command line into one file that starts quickly: see launcher.cjs.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import launcher from './launcher.cjs';
import { ROOT } from './project.mjs';

/** The text of the file, from each part's CommonJS source by name. */
export function packParts(sources) {
  const wrapped = [...sources].map(([name, code]) => [
    name,
    `(function (module, exports, require, __filename) {${code}\n})`,
  ]);
  const bytecodes = compile(Object.fromEntries(wrapped.map(([name, code]) => [name, holderOf(code)])));
  const parts = wrapped.map(([name, code]) => {
    const bytecode = bytecodes[name] ? `, bytecode: ${holderOf(bytecodes[name])}` : '';
    return `${JSON.stringify(name)}: { source: ${holderOf(code)}${bytecode} },`;
  });
  const head = readFileSync(join(ROOT, 'scripts/support/launcher.cjs'), 'utf8');
  return `#!/usr/bin/env node\n${head}\nlaunch({\n${parts.join('\n')}\n}, ${JSON.stringify(launcher.RUNTIME)});\n`;
}

/** The same file for a runtime that is not the build's, to which the bytecode is dead weight. */
export function withoutBytecode(text) {
  return text.replace(/, bytecode: \(\) => \{\n.*\n\}/g, '');
}

function holderOf(text) {
  return `() => {\n//${text.replaceAll('\n', '\n//')}\n}`;
}

/** V8 compiles a function when it is first called, so this checks an example before it takes the bytecode. */
function compile(holders) {
  const { output, status } = spawnSync(
    process.execPath,
    ['scripts/support/warm-up.cjs', 'check', 'examples/netbsd'],
    {
      cwd: ROOT,
      // V8 refuses bytecode that was made under other flags.
      env: { ...process.env, NODE_OPTIONS: '' },
      input: JSON.stringify(holders),
      stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
      maxBuffer: Infinity,
    },
  );
  if (output[3].length === 0) throw new Error(`The command line did not start (status ${status})`);
  return JSON.parse(output[3]);
}
