// The value of a shell word, as far as the script alone tells it.
import type { HereDoc, Word, WordPart } from 'unbash';
import { unescaped } from '../escapes';
import { Traced } from '../traced';

/** Gives a variable's value, if it is known. */
export type Lookup = (name: string) => Traced | undefined;

/** What a backslash escapes in each place. Before a line ending, it joins the lines. */
const BARE = /\\([^])/g;
const IN_QUOTES = /\\([$`"\\\n])/g;
const IN_HERE_DOCUMENT = /\\([$`\\\n])/g;

export class Words {
  constructor(
    private readonly script: Traced,
    private readonly lookup: Lookup,
    /** Whether `${name:-text}` is taken for its text, as suits a path. */
    private readonly takesDefaults = false,
  ) {}

  valueOf(word: Pick<Word, 'parts' | 'pos' | 'end'>, escapes = BARE): Traced {
    if (!word.parts) return this.literal(word, escapes);
    return Traced.join(word.parts.map((part) => this.part(part, escapes)));
  }

  bodyOf({ body, delimiter, operator }: HereDoc): Traced {
    const text = delimiter?.quoted ? this.at(body) : this.valueOf(body, IN_HERE_DOCUMENT);
    return operator === '<<-' ? text.replace(/^\t+/gm, () => '') : text;
  }

  private part(part: WordPart, escapes: RegExp): Traced {
    const written = this.at(part);
    switch (part.type) {
      case 'SingleQuoted':
        return written.slice(1, written.text.length - 1);
      case 'AnsiCQuoted':
        return unescaped(written.slice(2, written.text.length - 1), '\\\'"?');
      case 'DoubleQuoted':
      case 'LocaleString':
        return Traced.join(part.parts.map((inner) => this.part(inner, IN_QUOTES)));
      case 'SimpleExpansion':
        return this.lookup(part.text.slice(1)) ?? written.asHole();
      case 'ParameterExpansion': {
        const { parameter, prefix, index, operation } = part;
        const isDefault =
          this.takesDefaults && operation?.type === 'Default' && /[-=]/.test(operation.operator);
        const value = prefix || index || (operation && !isDefault) ? undefined : this.lookup(parameter);
        return value ?? (isDefault ? this.valueOf(operation.operand, escapes) : written.asHole());
      }
      case 'Literal':
      case 'Glob':
        return this.literal(part, escapes);
      default:
        return written.asHole();
    }
  }

  private literal(node: Pick<Word, 'pos' | 'end'>, escapes: RegExp): Traced {
    return this.at(node).replace(escapes, ([, character]) => (character === '\n' ? '' : character));
  }

  private at({ pos, end }: Pick<Word, 'pos' | 'end'>): Traced {
    return this.script.slice(pos, end);
  }
}
