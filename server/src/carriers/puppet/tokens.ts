// Splits a Puppet manifest into words, marks and strings.
import { literally } from '../escapes';
import { CannotRead } from '../limits';
import type { Traced } from '../traced';

export interface Token {
  readonly kind: 'word' | 'mark' | 'string';
  /** For a string, its value, with a hole for each interpolation. */
  readonly text: string;
  readonly traced: () => Traced;
}

const INTERPOLATION = String.raw`\$\{(?:[^{}"']|'[^']*'|"[^"]*"|\{[^{}]*\}){0,500}\}`;

/** A lookahead is never tried again, so a string that has no end is read only once. */
const DOUBLE = String.raw`"(?=(?<body>(?:${INTERPOLATION}|[^"\\]|\\[^])*))\k<body>"`;
const HERE_DOCUMENT = String.raw`@\((?<interpolates>"?)(?<tag>[^():/"\n]+)\k<interpolates>(?::[\w+]+)?(?<escapes>/[\w$]*)?\)`;

const TOKEN = new RegExp(
  [
    String.raw`(?<blank>[^\S\n]+|\n|#.*|/\*[^]*?(?:\*/|$))`,
    String.raw`(?<single>'(?:[^'\\]|\\[^])*')`,
    `(?<double>${DOUBLE})`,
    HERE_DOCUMENT,
    String.raw`(?<word>\$?(?:::)?\w+(?:::\w+|-\w+)*)`,
    '[=+]>|[=!]~|[^]',
  ].join('|'),
  'y',
);
const REGEX = /\/(?:[^/\\\n]|\\.)+\//y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', s: ' ', '\n': '' };

export function tokensOf(source: Traced): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  /** Where to go on at the end of this line, past the bodies of its here-documents. */
  let nextLine = 0;
  for (let at = 0; at < text.length;) {
    const pattern =
      text[at] === '/' && text[at + 1] !== '*' && startsValue(tokens.at(-1)) && matchAt(REGEX, text, at);
    const match = pattern || matchAt(TOKEN, text, at);
    if (!match) break;
    const [whole] = match;
    const { blank, single, double, interpolates, tag, escapes, word } = match.groups ?? {};
    const written =
      (start = at, end = at + whole.length): (() => Traced) =>
      () =>
        source.slice(start, end);
    const addString = (value: () => Traced): unknown => tokens.push(lazyString(value));

    if (single) {
      const body = written(at + 1, at + whole.length - 1);
      addString(() => body().replace(/\\([\\'])/g, ([, mark]) => mark));
    } else if (double) {
      const body = written(at + 1, at + whole.length - 1);
      addString(() => expanded(body(), '\\\'"$nrts', true));
    } else if (tag) {
      const start = nextLine || text.indexOf('\n', at) + 1;
      const end = matchAt(endOfHereDocument(tag), text, start);
      if (!end) throw new CannotRead('the manifest does not parse: this text has no end', written()().span);
      const body = written(start, start + (end[1] ?? '').length);
      const switches = escapes ? `\\${(escapes.slice(1) || 'nrts$L').replace('L', '\n')}` : '';
      addString(() =>
        expanded(withoutMargin(body(), end[3] ? (end[2] ?? '') : ''), switches, interpolates !== ''),
      );
      nextLine = start + end[0].length;
    } else if (whole === '"' || whole === "'") {
      throw new CannotRead('the manifest does not parse: this string has no end', written()().span);
    } else if (!blank) {
      tokens.push({ kind: word || pattern ? 'word' : 'mark', text: whole, traced: written() });
    }
    at += whole.length;
    if (whole === '\n' && nextLine) [at, nextLine] = [nextLine, 0];
  }
  return tokens;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? undefined;
}

/** After a value, a slash divides. */
function startsValue(previous: Token | undefined): boolean {
  return previous?.kind === 'mark'
    ? !/[)\]]/.test(previous.text)
    : /^(node|and|or|in|if)$/.test(previous?.text ?? '');
}

function lazyString(value: () => Traced): Token {
  let known: Traced | undefined;
  const traced = (): Traced => (known ??= value());
  return {
    kind: 'string',
    traced,
    get text() {
      return traced().text;
    },
  };
}

function endOfHereDocument(tag: string): RegExp {
  return new RegExp(
    `((?:.*\\n)*?)([ \\t]*)(?:(\\|)[ \\t]*)?(?:-[ \\t]*)?${literally(tag.trim())}[ \\t]*(?:\\n|$)`,
    'y',
  );
}

function withoutMargin(body: Traced, margin: string): Traced {
  return body.replace(new RegExp(`^[ \\t]{0,${margin.length}}`, 'gm'), () => '');
}

function expanded(body: Traced, escapable: string, interpolates: boolean): Traced {
  return body.replace(
    new RegExp(String.raw`\\([^])|${INTERPOLATION}|\$(?:::)?[a-z_]\w*(?:::\w+)*`, 'g'),
    ([, mark], written) => {
      if (mark === undefined) return interpolates ? written.asHole() : undefined;
      return escapable.includes(mark) ? (ESCAPES[mark] ?? mark) : undefined;
    },
  );
}
