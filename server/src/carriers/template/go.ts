// Go's text/template, as Helm, confd and gomplate use it.
import { unescaped } from '../escapes';
import { Traced } from '../traced';
import { TreeBuilder, unpaired, type Tag, type TemplateNode } from './tree';

const TAG = /\{\{(-\s)?(\s*\/\*[^]*?\*\/\s*|(?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?)(\s-)?\}\}/y;

/** In a `range`, the dot and any variable may stand for the item. */
const ITEM = /\$\w|(?<![\w$)])\./;

export function parseGoTemplate(source: Traced): TemplateNode[] {
  const { text } = source;
  const tree = new TreeBuilder();
  let done = 0;
  for (let open = text.indexOf('{{'); open >= 0; open = text.indexOf('{{', done)) {
    TAG.lastIndex = open;
    const [whole, trimsBefore = '', code = '', trimsAfter] = TAG.exec(text) ?? [];
    if (whole === undefined) throw unpaired(source.slice(open, open + 2), 'has no end');
    const before = text.slice(done, open);
    tree.add(source.slice(done, done + (trimsBefore ? before.trimEnd() : before).length));
    done = open + whole.length;
    const from = open + 2 + trimsBefore.length;
    addAction(tree, { whole: source.slice(open, done), code: source.slice(from, from + code.length).trim() });
    while (trimsAfter && /\s/.test(text[done] ?? '')) done++;
  }
  tree.add(source.slice(done));
  return tree.finish();
}

function addAction(tree: TreeBuilder, { whole, code }: Tag): void {
  const [, keyword = '', rest = ''] = /^([a-z]*)\b\s*([^]*)$/.exec(code.text) ?? [];
  if (code.text.startsWith('/*') || /^\$\w*\s*:?=/.test(code.text)) return;
  if (keyword === 'if' || keyword === 'with') tree.openChoice(whole, rest);
  else if (keyword === 'else') tree.branch(whole, rest.replace(/^(if|with)\s+/, '') || undefined);
  else if (keyword === 'range') tree.openLoop(whole, rest.replace(/^.*:=\s*/, ''), ITEM);
  else if (keyword === 'define' || keyword === 'block') tree.openOther(whole, 'plain');
  else if (keyword === 'end') tree.close(whole);
  else if (/^"(?:[^"\\]|\\.)*"$/.test(code.text))
    tree.add(unescaped(code.slice(1, code.text.length - 1), '\\"'));
  else if (keyword !== 'break' && keyword !== 'continue') {
    // Helm's filters for lines of YAML.
    const [, newline, width] = /\|\s*(n?)indent\s+(\d{1,3})$/.exec(code.text) ?? [];
    tree.add(Traced.join([(newline ? '\n' : '') + ' '.repeat(Number(width ?? 0)), tree.hole(whole)]));
  }
}
