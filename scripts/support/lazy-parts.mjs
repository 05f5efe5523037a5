// The parts of the command line that load on first use. Each is a bundle of its own in dist/lib.
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './project.mjs';

/**
 * By file name, in the order that they are built: each group may load those before it. Import from a part by name,
 * and use what you import only inside functions. A part has its own copy of every other module that it imports.
 */
export const LAZY_PARTS = [
  {
    diff: 'diff',
    'dockerfile-ast': 'dockerfile-ast',
    picocolors: 'picocolors',
    re2js: 're2js',
    unbash: 'unbash',
    yaml: 'yaml',
    'rule-pages': './server/src/rules/pages.ts',
  },
  {
    lsp: './server/src/cli/commands/lsp.ts',
  },
];

export const fileOfPart = (name) => join(ROOT, `dist/lib/${name}.js`);

/**
 * An esbuild plugin that puts, in place of each part of some groups, a module whose exports `require` the part when
 * they are read. The parts must be built already. `folder` is the way to them from the bundle.
 */
export function loadPartsLazily(groups, folder) {
  const names = new Map(
    groups.flatMap(Object.entries).map(([name, source]) => [absolute(source, ROOT), name]),
  );
  // Few runs use these, and each brings all of Node's streams with it.
  for (const name of ['node:child_process', 'node:crypto']) names.set(name, name);
  return {
    name: 'load-parts-lazily',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, namespace, resolveDir }) => {
        if (namespace === 'lazy') return { path, external: true };
        const name = names.get(absolute(path, resolveDir));
        return name && { path: name, namespace: 'lazy' };
      });
      onLoad({ filter: /./, namespace: 'lazy' }, ({ path: name }) => {
        const [built, path] = isBuiltin(name) ? [name, name] : [fileOfPart(name), `${folder}/${name}.js`];
        const keys = Object.keys(createRequire(import.meta.url)(built));
        const getters = keys.map((key) => `get ${key}() { return part().${key}; }`);
        const part = `let loaded; const part = () => (loaded ??= require('${path}'));`;
        return { contents: `${part} module.exports = { ${getters.join()} };` };
      });
    },
  };
}

function absolute(source, folder) {
  return source.startsWith('.') ? join(folder, source).replace(/\.ts$/, '') : source;
}
