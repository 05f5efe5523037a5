// Builds, then runs the engine's tests and the editor suite. Arguments go to vitest, which then runs alone.
import './build.mjs';
import { spawnSync } from 'node:child_process';
import { ROOT } from './support/project.mjs';

const filters = process.argv.slice(2);
const passes = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status === 0;

const engine = passes('node_modules/vitest/vitest.mjs', 'run', ...filters);
const editor = filters.length > 0 || passes('scripts/test-editor.mjs');
process.exitCode = engine && editor ? 0 : 1;
