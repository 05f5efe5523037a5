import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'vitest';

/** The full path of a system tool, or undefined. visudo and grpck live outside most users' PATH. */
export function findTool(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** A suite that needs something of the machine: `lacking` names it if it is absent. CI may skip nothing. */
export function describeUnless(lacking, title, body) {
  if (!lacking) return describe(title, body);
  const name = `${title} (needs ${lacking})`;
  if (!process.env.CI) return it.skip(name, () => {});
  return it(name, () => {
    throw new Error(`CI lacks ${lacking}`);
  });
}

/** A suite that needs system tools. */
export function describeWith(tools, title, body) {
  return describeUnless(tools.filter((tool) => !findTool(tool)).join(', '), title, body);
}
