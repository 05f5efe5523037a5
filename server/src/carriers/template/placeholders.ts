// What sed, configure, envsubst or Terraform fills in.
import type { Traced } from '../traced';
import { namesIn, TreeBuilder, type TemplateNode } from './tree';

/** `@VAR@`, `%VAR%` and `__VAR__`, which no policy means literally. */
const MARKED = /(?<![a-z\d])@[A-Za-z_]\w+@|%[A-Z][A-Z\d_]{2,}%|\b__[A-Z][A-Z\d_]*[A-Z\d]__/g;
const DOLLAR = /(?<![$\\])\$(?:\{[^{}\n]+\}|[A-Z_][A-Z\d_]+\b)/g;
const MARKED_OR_DOLLAR = new RegExp(`${MARKED.source}|${DOLLAR.source}`, 'g');

/** Terraform's `%{ if x }`. A `~` takes away the blanks and the line ending on its side. */
const DIRECTIVE = /(?:[ \t]*%\{~|%\{)\s*(if|else|endif|for|endfor)\b\s*([^{}~]*)(?:~\}[ \t]*\n?|\})/g;

export function hasPlaceholders(text: string, dollars: boolean): boolean {
  return text.search(dollars ? MARKED_OR_DOLLAR : MARKED) >= 0;
}

export function parsePlaceholders(source: Traced, dollars: boolean): TemplateNode[] {
  const tree = new TreeBuilder();
  const addText = (text: Traced): void =>
    tree.add(text.replace(dollars ? MARKED_OR_DOLLAR : MARKED, (_, name) => tree.hole(name)));
  let done = 0;
  for (const { 0: whole, 1: keyword, 2: rest = '', index } of source.text.matchAll(DIRECTIVE)) {
    addText(source.slice(done, index));
    done = index + whole.length;
    const tag = source.slice(index, done).trim();
    const [names = '', over = rest] = rest.split(' in ');
    if (keyword === 'if') tree.openChoice(tag, rest, 'endif');
    else if (keyword === 'for') tree.openLoop(tag, over.trim(), namesIn(names), 'endfor');
    else if (keyword === 'else') tree.branch(tag);
    else tree.close(tag, keyword);
  }
  addText(source.slice(done));
  return tree.finish();
}
