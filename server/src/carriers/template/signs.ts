// Tells a template from a plain file where the name does not. In arguments, `{{.Name}}` and `${HOME}` are just text.
import { firstMisfit } from '../../syntax/sudoers/misfit';
import type { Span } from '../../util/text';
import type { FragmentKind } from '../assemble';

export interface Sign extends Span {
  /** As it stands, the line is not valid. */
  readonly breaksLine: boolean;
}

const MARK = /\{\{|\{%|<%|\$\{|@[A-Za-z_]\w+@|%[A-Z][A-Z\d_]{2,}%|\b__[A-Z][A-Z\d_]+__/g;

/** What no command takes as an argument. */
const NEVER_LITERAL = /^(?:\{%|<%|\{\{ \w|[@%_])/;

const MOST_MARKS_IN_A_LINE = 20;
const COMMENT_FIELD = 5;

/** The first mark that breaks its line, or failing that the first that is not meant literally. */
export function firstSignOfTemplate(text: string, kind: FragmentKind): Sign | undefined {
  let harmless: Sign | undefined;
  let isContinued = false;
  for (const { 0: line, index: lineStart } of text.matchAll(/[^\n]+/g)) {
    const marks = /^\s*#(?!include)/.test(line) ? [] : [...line.matchAll(MARK)];
    for (const { 0: mark, index } of marks.slice(0, MOST_MARKS_IN_A_LINE)) {
      const span = { start: lineStart + index, end: lineStart + index + mark.length };
      const before = line.slice(0, index);
      if (kind !== 'sudoers') {
        if (before.split(':').length !== COMMENT_FIELD) return { ...span, breaksLine: true };
        continue;
      }
      const isInArguments = isContinued || /\/[^\s/]*\s/.test(before);
      if (!isInArguments && firstMisfit(`${line.trimEnd().replace(/\\$/, '')}\n`) !== undefined)
        return { ...span, breaksLine: true };
      const mayBeLiteral = isInArguments || /^\s*Defaults\b.*=/.test(before);
      if (!mayBeLiteral || NEVER_LITERAL.test(line.slice(index, index + 4)))
        harmless ??= { ...span, breaksLine: false };
    }
    isContinued = line.trimEnd().endsWith('\\');
  }
  return harmless;
}
