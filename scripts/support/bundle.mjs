import { build } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { noticesFor } from './notices.mjs';
import { manifest, ROOT } from './project.mjs';

/** Bundles the extension, its views and the command line, which is also the language server, into dist/. */
export async function bundle({ debug = false } = {}) {
  const shared = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20',
    minify: !debug,
    sourcemap: debug && 'inline',
    // The default entry of jsonc-parser is UMD, which bundles without complaint and then fails to load.
    mainFields: ['module', 'main'],
    metafile: true,
    write: false,
    logLevel: 'warning',
  };
  const [commandLine, extension, webview] = await Promise.all([
    build({
      ...shared,
      entryPoints: ['server/src/cli/main.ts'],
      outfile: 'dist/rbac-policy.js',
      banner: { js: '#!/usr/bin/env node' },
      define: {
        VERSION: JSON.stringify(manifest.version),
        RULE_PAGES: JSON.stringify(JSON.stringify(rulePages())),
      },
    }),
    build({
      ...shared,
      entryPoints: ['client/src/extension.ts'],
      outfile: 'dist/extension.js',
      external: ['vscode'],
    }),
    build({
      ...shared,
      entryPoints: ['client/src/webview/main.ts', 'client/src/webview/main.css'],
      outdir: 'dist',
      entryNames: 'webview',
      platform: 'browser',
      // The Chromium of the oldest VS Code that we support.
      target: 'chrome122',
    }),
  ]);

  // An editor or a test may be starting the old bundle at this moment.
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  for (const { path, contents } of commandLine.outputFiles)
    writeFileAtomic.sync(path, contents, { mode: 0o755 });
  for (const { path, contents } of [...extension.outputFiles, ...webview.outputFiles])
    writeFileAtomic.sync(path, contents);
  const inputs = [commandLine, extension].flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileAtomic.sync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), noticesFor(inputs));
}

function rulePages() {
  const folder = join(ROOT, 'docs/rules');
  return readdirSync(folder)
    .filter((name) => name !== 'README.md')
    .map((name) => [basename(name, '.md'), readFileSync(join(folder, name), 'utf8')]);
}
