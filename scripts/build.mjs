// Bundles the extension and the command line, which is also the language server, into dist/.
import { build } from 'esbuild';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

const pages = readdirSync('docs/rules')
  .filter((name) => name !== 'README.md')
  .map((name) => [basename(name, '.md'), readFileSync(`docs/rules/${name}`, 'utf8')]);

const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  // The default entry of jsonc-parser is UMD, which bundles without complaint and then fails to load.
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};

await build({
  ...shared,
  entryPoints: ['server/src/cli/main.ts'],
  outfile: 'dist/rbac-policy.js',
  banner: { js: '#!/usr/bin/env node' },
  define: {
    VERSION: JSON.stringify(JSON.parse(readFileSync('package.json', 'utf8')).version),
    RULE_PAGES: JSON.stringify(JSON.stringify(pages)),
  },
});
chmodSync('dist/rbac-policy.js', 0o755);

if (existsSync('client/src/extension.ts'))
  await build({
    ...shared,
    entryPoints: ['client/src/extension.ts'],
    outfile: 'dist/extension.js',
    external: ['vscode'],
  });
