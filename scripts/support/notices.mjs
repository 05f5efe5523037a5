import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readJson, ROOT } from './project.mjs';

/** The licence of each library that one of the bundled files belongs to. */
export function noticesFor(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].map((folder) => noticeOf(resolve(ROOT, folder)));
  const heading = 'RBAC Policy includes these libraries, each under its own licence.';
  return `${[heading, ...[...new Set(notices)].sort()].join(`\n\n${'-'.repeat(78)}\n\n`)}\n`;
}

function noticeOf(folder) {
  const { name, version, license } = readJson(join(folder, 'package.json'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), 'utf8') : 'Its package holds no licence text.';
  return `${name} ${version} (${license})\n\n${text.replaceAll('\r\n', '\n').trim()}`;
}
