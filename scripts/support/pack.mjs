import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { manifest, npm, ROOT } from './project.mjs';

const NAME = `${manifest.name}-${manifest.version}`;
const VSCE = join(ROOT, 'node_modules/@vscode/vsce/vsce');

/** Packs what is built as a VSIX in a folder, and gives its path. */
export function packExtension(folder) {
  return pack(folder, `${NAME}.vsix`, (stage) => {
    // The extension's page cannot follow the README's relative links, so it has a text of its own.
    renameSync(join(stage, 'media/extension-page.md'), join(stage, 'README.md'));
    const args = [VSCE, 'package', '--no-dependencies', '--allow-missing-repository'];
    execFileSync(process.execPath, args, { cwd: stage, stdio: 'pipe' });
  });
}

/** Packs what is built as an npm tarball in a folder, and gives its path. */
export function packTarball(folder) {
  return pack(folder, `${NAME}.tgz`, (stage) => {
    cpSync(join(ROOT, 'README.md'), join(stage, 'README.md'));
    npm(['pack'], stage);
  });
}

/** Packs from a copy of the shipped files, so that neither tool walks the caches or runs the build again. */
function pack(folder, name, packStage) {
  const stage = mkdtempSync(join(tmpdir(), 'rbac-policy-pack-'));
  try {
    for (const [entry] of manifest.files.map((pattern) => pattern.split('/')))
      cpSync(join(ROOT, entry), join(stage, entry), { recursive: true });
    const shipped = { ...manifest, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(stage, 'package.json'), `${JSON.stringify(shipped, null, 2)}\n`);
    packStage(stage);
    mkdirSync(folder, { recursive: true });
    cpSync(join(stage, name), join(folder, name));
    return join(folder, name);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
