import { build } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { noticesFor } from './notices.mjs';
import { packParts } from './parts.mjs';
import { manifest, ROOT } from './project.mjs';

/** Libraries that most runs do without. Each is a part of its own, which loads on first use. */
const LIBRARIES = ['vscode-languageserver/node', 're2js', 'diff', 'picocolors'];

const leaveLibrariesOut = {
  name: 'leave-libraries-out',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\w/ }, ({ path }) => {
      // The protocol library's entry for Node exports all that its common one does.
      const library = LIBRARIES.find((name) => name === path || name === `${path}/node`);
      return library && { path: library, external: true };
    }),
};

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
    bundleCommandLine(shared, debug),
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
  writeFileAtomic.sync(join(ROOT, 'dist/rbac-policy.js'), commandLine.text, { mode: 0o755 });
  for (const { path, contents } of [...extension.outputFiles, ...webview.outputFiles])
    writeFileAtomic.sync(path, contents);
  const inputs = [...commandLine.builds, extension].flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileAtomic.sync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), noticesFor(inputs));
}

/** A debugger needs one plain script. Otherwise the file is made of parts. */
async function bundleCommandLine(shared, debug) {
  const libraries = debug ? [] : LIBRARIES;
  const builds = await Promise.all([
    build({
      ...shared,
      entryPoints: ['server/src/cli/main.ts'],
      outfile: 'dist/rbac-policy.js',
      plugins: debug ? [] : [leaveLibrariesOut],
      define: {
        VERSION: JSON.stringify(manifest.version),
        RULE_PAGES: JSON.stringify(JSON.stringify(rulePages())),
      },
    }),
    ...libraries.map((name) => build({ ...shared, entryPoints: [name] })),
  ]);
  const sources = new Map(
    ['main', ...libraries].map((name, index) => [name, builds[index].outputFiles[0].text]),
  );
  return { builds, text: debug ? `#!/usr/bin/env node\n${sources.get('main')}` : packParts(sources) };
}

function rulePages() {
  const folder = join(ROOT, 'docs/rules');
  return readdirSync(folder)
    .filter((name) => name !== 'README.md')
    .map((name) => [basename(name, '.md'), readFileSync(join(folder, name), 'utf8')]);
}
