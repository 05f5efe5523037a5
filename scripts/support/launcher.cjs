// The head of dist/rbac-policy.js. The parts of the program follow it as comments, which Node only skims.
// docs/performance.md says why.
/* eslint-disable @typescript-eslint/no-require-imports -- this is CommonJS */
const { Script } = require('node:vm');

/** V8's own test of compiled code lets through some that another release of Node made. */
const RUNTIME = `${process.version} ${process.platform} ${process.arch}`;

/**
 * Runs the part named `main`, and gives the scripts as they load. `parts` has each part's `source`, and perhaps
 * the `bytecode` that `runtime` compiled from it, each as a function that holds only a comment.
 */
function launch(parts, runtime) {
  const scripts = new Map();
  const loaded = new Map();

  function load(name) {
    if (!parts[name]) return require(name);
    if (loaded.has(name)) return loaded.get(name).exports;
    const { source, bytecode } = parts[name];
    const cachedData =
      bytecode && runtime === RUNTIME ? Buffer.from(commentOf(bytecode), 'base64') : undefined;
    scripts.set(name, new Script(commentOf(source), { filename: `${__filename}#${name}`, cachedData }));
    const part = { exports: {} };
    loaded.set(name, part);
    scripts.get(name).runInThisContext()(part, part.exports, requireLazily, __filename);
    return part.exports;
  }

  /** A part loads when one of its exports is first read. So does child_process, which commander never uses here. */
  function requireLazily(name) {
    const waits = parts[name] || name === 'node:child_process';
    return waits ? new Proxy({}, { get: (_, key) => load(name)[key] }) : require(name);
  }

  load('main');
  return scripts;
}

function commentOf(holder) {
  const text = holder.toString();
  return text.slice(text.indexOf('//') + 2, text.lastIndexOf('\n')).replaceAll('\n//', '\n');
}

module.exports = { launch, RUNTIME };
