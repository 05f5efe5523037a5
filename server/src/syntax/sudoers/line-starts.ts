import type { Span } from '../../util/text';
import { BANG, HASH, QUOTE, blanksEnd, idEnd, isBlank, isCapital, nameEnd } from './characters';
import { ALIAS_KEYWORDS, BINDING_MARKS } from './keywords';

interface Keyword extends Span {
  readonly kind: 'defaults' | 'alias-keyword' | 'include';
}

/**
 * The keyword that a line starts with, if any. In column 1 a longer word wins, so `User_Aliases` is a user there.
 * After blanks the keyword wins.
 */
export function keywordAt(text: string, lineStart: number): Keyword | undefined {
  if (text.charCodeAt(lineStart) === HASH) {
    if (!text.startsWith('#include', lineStart)) return undefined;
    const end = lineStart + (text.startsWith('#includedir', lineStart) ? '#includedir' : '#include').length;
    return isBlank(text.charCodeAt(end)) ? { kind: 'include', start: lineStart, end } : undefined;
  }
  const start = blanksEnd(text, lineStart);
  if (!isCapital(text.charCodeAt(start))) return undefined;
  const wordEnd = start === lineStart ? nameEnd(text, start) : start;
  if (text.startsWith('Defaults', start)) {
    const end = start + 'Defaults'.length;
    if (BINDING_MARKS.has(text.charAt(end)) && startsName(text, end + 1))
      return { kind: 'defaults', start, end: end + 1 };
    return end >= wordEnd ? { kind: 'defaults', start, end } : undefined;
  }
  for (const keyword of ALIAS_KEYWORDS.keys()) {
    const end = start + keyword.length;
    if (end >= wordEnd && text.startsWith(keyword, start)) return { kind: 'alias-keyword', start, end };
  }
  return undefined;
}

function startsName(text: string, offset: number): boolean {
  let at = blanksEnd(text, offset);
  while (text.charCodeAt(at) === BANG) at++;
  if (text.charCodeAt(at) === QUOTE) at++;
  return nameEnd(text, at) > at || idEnd(text, at) > at;
}
