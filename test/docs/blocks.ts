import { readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUNDLE } from '../support/cli';
import { scratch } from '../support/scratch';

/** The fenced blocks under a heading of a page. */
export function blocksOf(page, heading) {
  const section = readFileSync(page, 'utf8')
    .split(/^## /m)
    .find((part) => part.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, text]) => ({ language, text }));
}

/** An environment in which `rbac-policy` is installed, and the home folder is empty. */
export function installed() {
  const home = scratch();
  symlinkSync(BUNDLE, join(home, 'rbac-policy'));
  return { PATH: `${home}:${dirname(process.execPath)}:${process.env.PATH}`, HOME: home, LC_ALL: 'C.UTF-8' };
}
