import { closest } from '../../../util/spelling';
import { textOf } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import type { Token } from '../cursor';
import { TAGS } from '../keywords';
import { before, contentEnd, insert, lastOf, repair, replace, type Guess } from './guess';

const MARKS = new Map([
  [':', 'colon'],
  [',', 'comma'],
  ['=', 'equals sign'],
]);

export function* guessCommands(line: BrokenLine): Iterable<Guess> {
  const { found, expected } = line;
  const command = lastOf(line, 'command');
  if (command && line.tokens[0]?.kind !== 'defaults') yield* guessBareMark(line, command);
  if (expected === 'command' && found.kind === 'word') yield* guessNotAPath(line);

  const previous = before(line);
  if (!previous || !expected.endsWith('-end') || !/^(?:word|alias|all|command|fault)$/.test(found.kind))
    return;
  const span = { start: found.start, end: Math.max(found.end, contentEnd(line)) };
  const repairs =
    found.kind === 'word' || found.kind === 'all'
      ? []
      : [repair('Add a comma between the commands', insert(previous.end, ','))];
  if (previous === command && command.args?.text.startsWith('^')) {
    const mistake = 'text follows the "$" that ends this regular expression';
    yield {
      span,
      mistake,
      advice: 'it ends at its first unescaped "$", so write choices as ^(a|b)$, and a literal dollar as \\$',
      repairs: [],
      belief: 'sure',
    };
  } else if (previous === command && command.value.endsWith('/')) {
    yield {
      span,
      mistake: 'a directory is followed by arguments',
      advice: 'name one command in it; a comma after the directory would allow every program there',
      repairs: repairs.map(({ title, edits }) => ({
        title: `${title}, which allows every program in the directory`,
        edits,
      })),
      belief: 'sure',
    };
  } else if (found.kind === 'word' && found.value.startsWith('-') && expected === 'rule-end') {
    const mistake = `${quote(textOf(line.text, previous))} is followed by arguments`;
    yield {
      span,
      mistake,
      advice: 'only a path or sudoedit takes them, so write the path of the command before them',
      repairs,
      belief: 'sure',
    };
  }
}

/** A ":", "," or "=" that ends a command where it was meant as part of it. */
function* guessBareMark(line: BrokenLine, command: Token): Iterable<Guess> {
  const { text } = line;
  const rest = text.slice(command.end, contentEnd(line));
  const offset = rest.length - rest.trimStart().length;
  const mark = rest.charAt(offset);
  const name = MARKS.get(mark);
  // A comma with a blank after it, or straight after a path, parts two commands.
  if (!name || (mark === ',' && (!command.args || !/\S/.test(rest.charAt(offset + 1))))) return;
  if (mark === ':' && offset > 0 && !/\S/.test(rest.charAt(offset + 1))) return;
  const at = command.end + offset;
  const [, tag = ''] = /[ \t]([A-Z_]{4,16})$/.exec(text.slice(Math.max(command.start, at - 17), at)) ?? [];
  if (mark === ':' && TAGS.has(tag)) {
    yield {
      span: { start: at - tag.length, end: at + 1 },
      mistake: `a comma is missing between ${tag}: and the command before it`,
      advice: 'put a comma between the commands',
      repairs: [repair('Add a comma between the commands', insert(at - tag.length - 1, ','))],
      belief: 'likely',
    };
  }
  const later = [...rest.matchAll(/(?<!\\)(?::(?!\s)|,(?![\s/!(\\]|$))/g)].filter(
    ({ index }) => index > offset,
  );
  const guessOf = (offsets: number[]): Guess => ({
    span: { start: at, end: at + 1 },
    mistake: `a bare ${name} ends the ${command.args ? 'arguments' : 'command'} here`,
    advice: `escape it as \\${mark}`,
    repairs: [
      {
        title: offsets.length > 1 ? 'Escape the punctuation in the arguments' : `Escape the ${name}`,
        edits: offsets.map((one) => insert(one, '\\')),
      },
    ],
    belief: 'likely',
  });
  yield guessOf([at]);
  if (later.length > 0) yield guessOf([at, ...later.map(({ index }) => command.end + index)]);
}

function* guessNotAPath({ text, found, tokens, index }: BrokenLine): Iterable<Guess> {
  const written = textOf(text, found);
  const guessOf = (
    mistake: string,
    advice: string,
    meant?: string,
    title = `Change to ${quote(meant ?? '')}`,
  ): Guess => ({
    span: found,
    mistake,
    advice,
    repairs: meant === undefined ? [] : [repair(title, replace(found, meant))],
    belief: 'sure',
  });
  const keyword = written.toUpperCase() === 'ALL' ? 'ALL' : closest(written, ['sudoedit']);
  if (keyword) {
    const meaning = keyword === 'ALL' ? ' for every command' : '';
    yield guessOf(
      `${quote(written)} is not a command`,
      `write ${keyword}${meaning}`,
      keyword,
      `Change to "${keyword}"${meaning}`,
    );
  } else if (written === '/') {
    yield guessOf('"/" alone names no command', 'go on with the rest of the path, as in /usr/bin/id');
  } else if (written.startsWith('"/')) {
    const escaped = found.value.replace(/[,:=# \t]/g, '\\$&');
    const advice = 'remove the quotes, and put a backslash before each blank that is part of the path';
    yield guessOf(
      'a command is in quotes',
      advice,
      / -/.test(found.value) ? undefined : escaped,
      'Escape the path instead of quoting it',
    );
  } else if (written.startsWith('^')) {
    yield guessOf(
      'this regular expression has no "$" at its end',
      'end it with "$", and write a "#" in it as \\#',
    );
  } else if (written.startsWith('/') && written.includes('\\')) {
    yield guessOf(
      'a backslash in this path escapes nothing',
      'use one only before a blank or one of , : = #',
      written.replace(/\\([,:= \t#])|\\/g, (escape, kept) => (kept ? escape : '')),
    );
  } else if (/^[A-Z]\w*$/.test(written) && tokens[index + 1]?.kind !== 'word') {
    const name = written.toUpperCase();
    yield guessOf(
      `${quote(written)} is neither an absolute path nor an alias name`,
      `an alias name is all in capitals, so write ${quote(name)} or the command's full path`,
      name,
    );
  } else {
    const rooted = /^(?:usr|s?bin|opt|etc|home|srv|var)\//.test(written) ? `/${written}` : undefined;
    const usual = /^\w[\w.+-]*$/.test(written) ? `/usr/bin/${written}` : undefined;
    const title = usual && `Change to ${quote(usual)}, if that is where the host has it`;
    yield guessOf(
      `${quote(written)} is not an absolute path`,
      'write the full path of the command, starting with "/"',
      rooted ?? usual,
      title,
    );
  }
}
