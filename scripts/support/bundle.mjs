import { build } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { fileOfPart, LAZY_PARTS, loadPartsLazily } from './lazy-parts.mjs';
import { noticesFor } from './notices.mjs';
import { manifest, ROOT } from './project.mjs';

/** The language server is a bundle of its own, so that a check need not read the editor's features. */
const leaveServerOut = {
  name: 'leave-server-out',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/commands\/lsp$/ }, () => ({ path: './lib/lsp.js', external: true })),
};

/** Bundles the extension, its views and the command line, which is also the language server, into dist/. */
export async function bundle({ debug = false } = {}) {
  const inputs = [];
  async function write(options) {
    const { outputFiles, metafile } = await build({
      absWorkingDir: ROOT,
      bundle: true,
      platform: 'node',
      target: 'node20',
      // `require` starts sooner than Node's loader of ES modules.
      supported: { 'dynamic-import': false },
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

  await Promise.all(
    Object.entries(LAZY_PARTS).map(([name, entry]) =>
      write({ entryPoints: [entry], outfile: fileOfPart(name) }),
    ),
  );
  await Promise.all([
    write({
      entryPoints: ['server/src/cli/main.ts'],
      outfile: 'dist/rbac-policy.js',
      banner: { js: '#!/usr/bin/env node' },
      plugins: [leaveServerOut, loadPartsLazily('./lib')],
    }),
    write({
      entryPoints: ['server/src/cli/commands/lsp.ts'],
      outfile: fileOfPart('lsp'),
      plugins: [loadPartsLazily('.')],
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
