// Builds, then writes the VSIX and the npm tarball to the project's folder, or to the folder given.
import './build.mjs';
import { statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { packExtension, packTarball } from './support/pack.mjs';
import { ROOT } from './support/project.mjs';

const folder = resolve(process.argv[2] ?? ROOT);
for (const path of [packExtension(folder), packTarball(folder)])
  console.log(`${relative('.', path)}: ${Math.ceil(statSync(path).size / 1000)} kB`);
