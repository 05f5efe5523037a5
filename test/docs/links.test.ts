import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const PAGES = [
  'README.md',
  ...['docs', 'media'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.md'))
      .map((name) => join(folder, name)),
  ),
];

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```$/gm, '');

const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)\)/g),
  ]
    .map(([, target]) => target)
    .filter((target) => !/^\w+:/.test(target));

/** As GitHub and VS Code make them from headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function follow(page, link) {
  const [path, anchor] = link.split('#');
  const target = path === '' ? page : join(dirname(page), path);
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor)) && target;
}

it('has no link to a missing file or heading', () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter((link) => !follow(page, link))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

it('links to every page of the manual from the README', () => {
  const linked = linksOf('README.md').map((link) => follow('README.md', link));
  expect(PAGES.filter((page) => dirname(page) === 'docs' && !linked.includes(page))).toEqual([]);
});
