// What sed, configure, envsubst or Terraform fills in.
import { literally } from '../escapes';
import type { Traced } from '../traced';
import { namesIn, TreeBuilder, type TemplateNode } from './tree';

/** Each takes in the one before. */
export type PlaceholderForms = keyof typeof FORMS;

export interface Placeholders {
  readonly name: 'placeholders';
  readonly forms: PlaceholderForms;
  /** Further words that something is known to replace. */
  readonly names?: readonly string[];
}

/** `@VAR@`, `%VAR%` and `__VAR__`, which no policy means literally. */
const MARKED =
  /(?<![a-z\d])@@?[A-Za-z_]\w+@@?|%%\w+%%|%[A-Z][A-Z\d_]{2,}%(?![a-z])|\b__[A-Z][A-Z\d_]*[A-Z\d]__/;
const DOLLAR = /(?<![$\\])\$(?:\{(?!\d)[^{}\n]+\}|[A-Z_][A-Z\d_]+\b)/;

/** What make, Python, Perl and people write, in a file that is known to be filled in. */
const LOOSE =
  /(?<![$\\])\$(?:\(\w+\)|[a-z_]\w*)|\{[A-Za-z_][\w.]*\}|%\(\w+\)s|<[A-Za-z][\w -]{0,40}>|\[%[^%\n]*%\]|\b__[a-z]\w{0,40}__|##\w+##/;

const FORMS = { marked: [MARKED], dollars: [MARKED, DOLLAR], any: [MARKED, DOLLAR, LOOSE] };

/** Terraform's `%{ if x }`. A `~` takes away the blanks and the line ending on its side. */
const DIRECTIVE =
  /(?:(?<![ \t])[ \t]*%\{~|%\{)\s*(if|else|endif|for|endfor)\b\s*([^{}~]*)(?:~\}[ \t]*\n?|\})/g;

export function hasPlaceholders(text: string, forms: PlaceholderForms): boolean {
  return FORMS[forms].some((form) => form.test(text));
}

export function withHoles(text: Traced, placeholders: Placeholders): Traced {
  return text.replace(patternOf(placeholders), (_, name) => name.asHole());
}

function patternOf({ forms, names = [] }: Placeholders): RegExp {
  return new RegExp([...names.map(literally), ...FORMS[forms].map(({ source }) => source)].join('|'), 'g');
}

export function parsePlaceholders(source: Traced, placeholders: Placeholders): TemplateNode[] {
  const tree = new TreeBuilder();
  const pattern = patternOf(placeholders);
  const addText = (text: Traced): void => tree.add(text.replace(pattern, (_, name) => tree.hole(name)));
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
