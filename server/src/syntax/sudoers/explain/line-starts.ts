import { SUDO_SETTINGS } from '../../../facts/sudo-defaults';
import { closest } from '../../../util/spelling';
import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import { ALIAS_KEYWORDS } from '../keywords';
import { commentRepair, contentEnd, inQuotes, insert, repair, replace, type Guess } from './guess';

const KEYWORDS = ['Defaults', '@include', '@includedir', 'Command_Alias', ...ALIAS_KEYWORDS.keys()];

/** A line that sudo takes for another kind of line than was meant. */
export function* guessLineStarts(line: BrokenLine): Iterable<Guess> {
  const { start } = line.tokens[0] ?? line;
  const written = line.text.slice(start, contentEnd(line));
  yield* guessNotes(line, start, written);
  yield* guessKeywords(start, written);

  const path = line.tokens[1];
  if (line.expected === 'include-end' && path && !written.includes('"')) {
    const span = { start: path.start, end: start + written.length };
    yield {
      span,
      mistake: 'a blank ends the path of an include',
      advice: 'put the path in quotes, or give each path its own line',
      repairs: [repair('Put the path in quotes', replace(span, inQuotes(written.slice(path.start - start))))],
    };
  }
}

function* guessNotes(line: BrokenLine, start: number, written: string): Iterable<Guess> {
  const spanOf = (mark: string): Guess['span'] => ({ start, end: start + mark.length });
  const asComment = [commentRepair(insert(start + 1, ' '))];
  const [conflict] = /^(?:<{7}|={7}|>{7}|\|{7})(?= |$)/.exec(written) ?? [];
  if (conflict) {
    const mistake = 'a merge left its conflict marker here';
    yield { span: spanOf(conflict), mistake, advice: 'resolve the conflict', repairs: [], belief: 'sure' };
  }
  const [id] = /^#(?:-?\d+|-$)/.exec(written) ?? [];
  if (id && !written.includes('=')) {
    const mistake = `${quote(id)} ${id === '#-' ? 'starts' : 'is'} a user id and not a comment`;
    yield { span: spanOf(id), mistake, advice: 'put a blank after the "#"', repairs: asComment };
  }
  const [directive] = /^#include(?:dir)?(?=[ \t]+[^\s/"]+(?:\s|$))/.exec(written) ?? [];
  if (directive && line.expected === 'include-end') {
    const mistake = `${quote(directive)} in column 1 is a directive and not a comment`;
    yield { span: spanOf(directive), mistake, advice: 'put a blank after the "#"', repairs: asComment };
  }
  const [foreign] = /^(?:\/\/|;+|--)/.exec(written) ?? [];
  if (foreign) {
    const span = spanOf(foreign);
    const repairs = [commentRepair(replace(span, written.charAt(foreign.length) === ' ' ? '#' : '# '))];
    yield {
      span,
      mistake: `${quote(foreign)} starts no comment`,
      advice: 'start comments with "#"',
      repairs,
    };
  }
}

function* guessKeywords(start: number, written: string): Iterable<Guess> {
  const [first = ''] =
    /^[a-z]+[ \t]+alias\b|^@?[ \t]?include[ \t]+dir\b|^@?[ \t]?[\w-]+/i.exec(written) ?? [];
  const span = { start, end: start + first.length };
  const near = KEYWORDS.includes(first) ? first : closest(first, KEYWORDS);
  const keyword = near === 'Command_Alias' ? 'Cmnd_Alias' : near;
  if (keyword && keyword !== first) {
    // The letters that go may be what is left of a binding, as in "Defaultsbob".
    const reach =
      keyword === 'Defaults' && !/[:@>!]/.test(written.charAt(first.length))
        ? ', which sets it for everybody'
        : '';
    yield {
      span,
      mistake:
        keyword === `@${first}`
          ? `${quote(first)} lacks its leading "@" (or "#")`
          : `${quote(first)} is not a keyword`,
      advice: `write ${keyword}${reach}`,
      repairs: [repair(`Change to ${keyword}${reach}`, replace(span, keyword))],
      belief: 'likely',
    };
  }
  const [, gap, mark] = /^Defaults([ \t]+)([:@>])/.exec(written) ?? [];
  if (gap && mark) {
    const blanks = { start: span.end, end: span.end + gap.length };
    yield {
      span: { start, end: blanks.end + 1 },
      mistake: `a blank separates Defaults from its ${quote(mark)}`,
      advice: `write Defaults${mark}`,
      repairs: [repair('Remove the blank', replace(blanks, ''))],
      belief: 'likely',
    };
  }
  const [name = ''] = /(?<=^!?)[a-z_]+(?=[ \t]*(?:$|,|[+-]?=))/.exec(written) ?? [];
  if (SUDO_SETTINGS.has(name)) {
    yield {
      span: { start, end: start + written.indexOf(name) + name.length },
      mistake: `the setting ${name} stands on its own`,
      advice:
        'join it to the Defaults line that it belongs to, or start it with Defaults if it is for everybody',
      repairs: [repair('Add Defaults, which sets it for everybody', insert(start, 'Defaults '))],
    };
  }
}
