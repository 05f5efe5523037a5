import { lineStartAt } from '../../../util/text';
import type { BrokenLine } from '../broken';
import { before, contentEnd, insert, repair, replace, type Guess } from './guess';

/** A line that was meant to go on and does not, or the other way round. */
export function* guessContinuations(line: BrokenLine): Iterable<Guess> {
  const { text, found } = line;
  if (line.start > 0) yield* guessUnjoined(line);

  const last = before(line);
  if (!last) {
    if (found.kind !== 'command' && found.kind !== 'tag' && found.kind !== '(') return;
    if (found.value === 'sudoedit' && found.args?.text.includes('=')) return;
    const advice =
      'start it with a user and a host, or join it to the entry above with a backslash and no comment between';
    yield {
      span: found,
      mistake: 'this line starts in the middle of an entry',
      advice,
      repairs: [],
      belief: 'sure',
    };
    return;
  }
  const backslash = text.lastIndexOf('\\', found.start);
  const between = text.slice(last.end, found.start);
  const span = { start: backslash, end: backslash + 1 };
  const removal = replace({ start: last.kind === ',' ? last.start : last.end, end: backslash + 1 }, '');
  const repairs = backslash >= last.end ? [repair('End the line here', removal)] : [];
  if (found.kind === 'eof' && backslash >= 0) {
    const mistake = 'a backslash continues the last line of the file';
    yield { span, mistake, advice: 'remove it', repairs, belief: 'sure' };
  } else if (found.fault === 'continued-keyword' && backslash >= 0) {
    const mistake = `a backslash joins this line to the ${found.value} line after it`;
    yield { span, mistake, advice: 'remove the backslash', repairs, belief: 'sure' };
  } else if (found.kind === 'end' && text.charAt(found.start) === '#' && between.includes('\n')) {
    const mistake = 'a comment ends a continued line before it is complete';
    yield {
      span: { start: found.start, end: found.start + 1 },
      mistake,
      advice: 'move the comment above the entry',
      repairs: [],
      belief: 'sure',
    };
  } else if (found.kind === 'end' && last.kind === ',' && between.includes('\n')) {
    yield {
      span,
      mistake: 'a list is continued on an empty line',
      advice: 'remove the empty line if the list goes on below it, or else the comma and the backslash',
      repairs,
    };
  } else if (
    found.kind === 'end' &&
    text.charAt(found.start) !== '#' &&
    /^[ \t]*[^\s#]/.test(text.slice(line.end, line.end + 200))
  ) {
    yield {
      span: last,
      mistake: 'the line ends unfinished, with no backslash to join the next one',
      advice: 'end it with a backslash',
      repairs: [repair('Continue on the next line', insert(contentEnd(line), ' \\'))],
    };
  } else if (between.includes('\n')) {
    yield {
      span,
      mistake: 'a backslash joins this line to the entry after it',
      advice: `remove the ${last.kind === ',' ? 'comma and the ' : ''}backslash`,
      repairs,
    };
  }
}

/** The line reads well as the rest of the one before it. */
function* guessUnjoined(line: BrokenLine): Iterable<Guess> {
  const { text, start } = line;
  const aboveStart = lineStartAt(text, start - 1);
  const above = text.slice(aboveStart, start).replace(/\r?\n$/, '');
  const content = above.trimEnd();
  const tail = { start: aboveStart + content.length, end: aboveStart + above.length };
  const span = line.tokens[0] ?? line.found;
  if (content === '') return;
  if (!content.endsWith('\\')) {
    // Without a comma, any word would do as one more argument.
    if (!/[,:=]$/.test(content) && !/^[,:=-]/.test(text.charAt(span.start))) return;
    yield {
      span,
      mistake: 'the line above has no backslash to join this one to it',
      advice: 'end that line with a backslash',
      repairs: [repair('Continue the line above', replace(tail, ' \\'))],
    };
    return;
  }
  yield {
    span,
    mistake: 'the backslash above escapes the blank instead of continuing the line',
    advice: 'that backslash touches a word, so remove the blanks after it',
    repairs:
      tail.end > tail.start ? [repair('Remove the blanks after the backslash above', replace(tail, ''))] : [],
    belief: 'likely',
  };
  const isFragment = line.index === 0 || !line.tokens.some(({ kind }) => kind === '=' || kind === 'defaults');
  if (isFragment && /(?:^|\s)#\D/.test(content)) {
    const mistake = 'the backslash above is part of a comment and continues nothing';
    yield {
      span,
      mistake,
      advice: 'move the comment above the entry, or comment this line out too',
      repairs: [],
      belief: 'sure',
    };
  }
}
