import { build } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { fileOfPart, LAZY_PARTS, loadPartsLazily } from './lazy-parts.mjs';
import { noticesFor } from './notices.mjs';
import { manifest, ROOT } from './project.mjs';

/** Bundles the extension, its views and the command line, which is also the language server, into dist/. */
export async function bundle({ debug = false } = {}) {
  const inputs = [];
  async function write(options) {
    const { outputFiles, metafile } = await build({
      absWorkingDir: ROOT,
      bundle: true,
      platform: 'node',
      target: 'node20',
      minify: !debug,
      sourcemap: debug && 'inline',
      // The default entry of jsonc-parser is UMD, which bundles without complaint and then fails to load.
      mainFields: ['module', 'main'],
      define: {
        VERSION: JSON.stringify(manifest.version),
        RULE_PAGES: JSON.stringify(JSON.stringify(rulePages())),
      },
      metafile: true,
      write: false,
      logLevel: 'warning',
      ...options,
    });
    inputs.push(...Object.keys(metafile.inputs));
    for (const { path, text } of outputFiles) {
      mkdirSync(dirname(path), { recursive: true });
      // An editor or a test may be starting the old bundle at this moment.
      writeFileAtomic.sync(path, text, text.startsWith('#!') ? { mode: 0o755 } : {});
    }
  }

  for (const [index, group] of LAZY_PARTS.entries()) {
    const plugins = [loadPartsLazily(LAZY_PARTS.slice(0, index), '.')];
    await Promise.all(
      Object.entries(group).map(([name, entry]) =>
        write({ entryPoints: [entry], outfile: fileOfPart(name), plugins }),
      ),
    );
  }
  await Promise.all([
    write({
      entryPoints: ['server/src/cli/main.ts'],
      outfile: 'dist/rbac-policy.js',
      banner: { js: '#!/usr/bin/env node' },
      plugins: [loadPartsLazily(LAZY_PARTS, './lib')],
    }),
    write({
      entryPoints: ['client/src/extension.ts'],
      outfile: 'dist/extension.js',
      external: ['vscode'],
    }),
    write({
      entryPoints: ['client/src/webview/main.ts', 'client/src/webview/main.css'],
      outdir: 'dist',
      entryNames: 'webview',
      platform: 'browser',
      // The Chromium of the oldest VS Code that we support.
      target: 'chrome122',
    }),
  ]);
  writeFileAtomic.sync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), noticesFor(inputs));
}

function rulePages() {
  const folder = join(ROOT, 'docs/rules');
  return readdirSync(folder)
    .filter((name) => name !== 'README.md')
    .map((name) => [basename(name, '.md'), readFileSync(join(folder, name), 'utf8')]);
}
