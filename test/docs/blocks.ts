import { readFileSync } from 'node:fs';

/** The fenced blocks under a heading of a page. */
export function blocksOf(page, heading) {
  const section = readFileSync(page, 'utf8')
    .split(/^## /m)
    .find((part) => part.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, text]) => ({ language, text }));
}
