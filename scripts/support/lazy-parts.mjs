// The parts of the command line that load on first use. Each is a bundle of its own in dist/lib.
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './project.mjs';

/**
 * By file name. The engine cannot wait for an `import()`, so these are loaded by `require`. Import from a part by name,
 * and use what you import only inside functions. A part has its own copy of every other module that it imports.
 */
export const LAZY_PARTS = {
  diff: 'diff',
  'dockerfile-ast': 'dockerfile-ast',
  picocolors: 'picocolors',
  re2js: 're2js',
  unbash: 'unbash',
  yaml: 'yaml',
  'rule-pages': './server/src/rules/pages.ts',
};

export const fileOfPart = (name) => join(ROOT, `dist/lib/${name}.js`);

/**
 * An esbuild plugin that puts, in place of each part, a module whose exports `require` the part when
 * they are read. The parts must be built already. The bundle must define `PARTS_FOLDER`, the way to them.
 */
export function loadPartsLazily() {
  const names = new Map(Object.entries(LAZY_PARTS).map(([name, source]) => [absolute(source, ROOT), name]));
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
        const [built, path] = isBuiltin(name)
          ? [name, `'${name}'`]
          : [fileOfPart(name), `PARTS_FOLDER + '/${name}.js'`];
        const keys = Object.keys(createRequire(import.meta.url)(built));
        const getters = keys.map((key) => `get ${key}() { return part().${key}; }`);
        const part = `let loaded; const part = () => (loaded ??= require(${path}));`;
        return { contents: `${part} module.exports = { ${getters.join()} };` };
      });
    },
  };
}

function absolute(source, folder) {
  return source.startsWith('.') ? join(folder, source).replace(/\.ts$/, '') : source;
}
