// ERB and EPP, which share their tags. The one holds Ruby and the other Puppet.
import { unescaped } from '../escapes';
import type { Traced } from '../traced';
import { LONGEST_CODE, namesIn, TreeBuilder, NOTHING, unpaired, type Tag, type TemplateNode } from './tree';

const STRING = String.raw`'[^'\\]*'|"(?:[^"\\#$]|\\.)*"`;
const TERNARY = new RegExp(`^(.+?)\\s\\?\\s*(${STRING})\\s*:\\s*(${STRING})$`, 'd');
const GUARDED = new RegExp(`^(${STRING})\\s+(if|unless)\\s+(.+)$`, 'd');

/** With `dropsCodeLines`, as in Chef, a line that holds only code leaves no empty line behind. */
export function parseErb(source: Traced, dropsCodeLines: boolean): TemplateNode[] {
  const { text } = source;
  const tree = new TreeBuilder();
  let done = 0;
  for (let open = text.indexOf('<%'); open >= 0; open = text.indexOf('<%', done)) {
    if (text[open + 2] === '%') {
      tree.add(source.slice(done, open + 2));
      done = open + 3;
      continue;
    }
    const close = text.indexOf('%>', open + 2);
    if (close < 0) throw unpaired(source.slice(open, open + 2), 'has no end');
    const mark = /[-=#]/.test(text.charAt(open + 2)) ? text.charAt(open + 2) : '';
    const trimsAfter = text[close - 1] === '-';
    const indent = /(?<=^|\n)[ \t]*$/.exec(text.slice(Math.max(0, open - 200), open))?.[0].length;
    const ending = /^[ \t]*\r?\n/.exec(text.slice(close + 2, close + 200))?.[0].length ?? 0;
    const isCodeLine = dropsCodeLines && mark !== '=' && indent !== undefined && ending > 0;
    tree.add(source.slice(done, Math.max(done, open - (mark === '-' || isCodeLine ? (indent ?? 0) : 0))));
    done = close + 2 + (trimsAfter || isCodeLine ? ending : 0);

    const code = source.slice(open + 2 + mark.length, close - (trimsAfter ? 1 : 0)).trim();
    const tag = { whole: source.slice(open, close + 2), code };
    if (mark === '=') addExpression(tree, tag);
    else if (mark !== '#')
      for (const statement of statementsOf(code.text)) addStatement(tree, tag, statement);
  }
  tree.add(source.slice(done));
  return tree.finish();
}

function addExpression(tree: TreeBuilder, { whole, code }: Tag): void {
  const stringIn = (match: RegExpExecArray, group: number): Traced => {
    const [start = 0, end = 0] = match.indices?.[group] ?? [];
    return unescaped(code.slice(start + 1, end - 1), '\\"');
  };
  const [ternary, guarded] =
    code.text.length > LONGEST_CODE ? [] : [TERNARY.exec(code.text), GUARDED.exec(code.text)];
  if (ternary) tree.either(ternary[1] ?? '', stringIn(ternary, 2), stringIn(ternary, 3));
  else if (guarded) tree.either(testOf(guarded[2], guarded[3]), stringIn(guarded, 1), NOTHING);
  else tree.add(tree.hole(whole));
}

function testOf(keyword: string | undefined, written = ''): string {
  const test = written.replace(/\s*(\bthen|\{)$/, '');
  return keyword !== 'unless' ? test : /^\S+$/.test(test) ? `!${test}` : `!(${test})`;
}

/** A tag's statements, without comments. One that goes on after an operator or a comma stays whole. */
function statementsOf(code: string): string[] {
  return code
    .replace(/('[^'\n]*'|"[^"\n]*")|#(?!\{).*|;/g, (_, string?: string) => string ?? '\n')
    .replace(/(,|&&|\|\||\band|\bor)\s*\n/g, '$1 ')
    .replace(/^([ \t]*(?:if|unless)\s[^{}\n]*\{)(?=.*\{\s*$)/gm, '$1\n')
    .split('\n')
    .map((statement) => statement.trim().slice(0, LONGEST_CODE));
}

function addStatement(tree: TreeBuilder, tag: Tag, statement: string): void {
  const { whole } = tag;
  const [, keyword = '', rest = ''] = /^(?:\}\s*(?=els))?(\w*)\s*(.*)$/.exec(statement) ?? [];
  const block = /^(.*?)(?:\bdo|\{)\s*\|([^|]*)\|$|^(.*?)\|([^|]*)\|\s*\{$/.exec(statement);
  const isWhole = /\send$/.test(statement) || (/\{.*\}$/.test(statement) && !statement.startsWith('}'));
  if (isWhole) return;
  if (keyword === 'if' || keyword === 'unless') tree.openChoice(whole, testOf(keyword, rest));
  else if (keyword === 'elsif' || keyword === 'when') tree.branch(whole, testOf(keyword, rest));
  else if (keyword === 'else') tree.branch(whole);
  else if (keyword === 'case' && !rest.endsWith('{')) tree.openCase(whole, rest);
  else if (keyword === 'end' || statement.startsWith('}')) {
    tree.close(whole);
    addStatement(tree, tag, statement.startsWith('}') ? statement.slice(1).trim() : '');
  } else if (keyword === 'for' || keyword === 'while' || keyword === 'until') {
    const [names = '', over = rest] = rest.split(' in ');
    tree.openLoop(whole, over, namesIn(names));
  } else if (block) {
    const over = (block[1] ?? block[3] ?? '').trim().replace(/\.each\w*$/, '');
    tree.openLoop(whole, over, namesIn(block[2] ?? block[4] ?? ''));
  } else if (/=\s*(if|unless|case)\s/.test(statement)) tree.openChoice(whole, statement);
  else if (keyword === 'def') tree.openOther(whole, 'hidden');
  // A branch of Puppet's `case`, or a block that is no loop.
  else if (/:\s*\{$/.test(statement)) tree.openChoice(whole, statement.replace(/:\s*\{$/, ''));
  else if (keyword === 'begin' || /(\bdo|\{)$/.test(statement)) tree.openOther(whole, 'plain');
}
