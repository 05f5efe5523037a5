// What echo and printf write.
import { hasHole } from '../../util/holes';
import { unescaped } from '../escapes';
import { Traced } from '../traced';

export interface Output {
  readonly text: Traced;
  /** Another shell, or a filter on the way, may make other text of it. */
  readonly inexact?: boolean;
}

/** dash's echo reads escapes, and bash's does so only after `-e`. */
export function echo(args: readonly Traced[], isBash: boolean): Output {
  const firstWord = args.findIndex(({ text }) => !/^-[neE]+$/.test(text));
  const words = firstWord < 0 ? [] : args.slice(firstWord);
  const options = args
    .slice(0, args.length - words.length)
    .map(({ text }) => text)
    .join('');
  const plain = Traced.join(words.flatMap((word, index) => (index > 0 ? [' ', word] : [word])));
  const isAsked = options.includes('e');
  const text = isAsked || !isBash ? unescaped(plain) : plain;
  return {
    text: options.includes('n') ? text : Traced.join([text, '\n']),
    inexact: !isAsked && text.text !== plain.text,
  };
}

const CONVERSION = /%(?:%|[-+ #0]*\d*(?:\.\d*)?[a-zA-Z]|[^]?)/g;

/** Undefined where the format is not one that we follow. */
export function printf(args: readonly Traced[]): Output | undefined {
  const [format, ...values] = args[0]?.text === '--' ? args.slice(1) : args;
  if (!format || format.text.startsWith('-')) return undefined;
  const used = format.text.match(CONVERSION)?.filter((conversion) => conversion !== '%%') ?? [];
  if (used.some((conversion) => !/^%-?\d*[sbd]$/.test(conversion))) return undefined;
  const turns: Traced[] = [];
  const pattern = unescaped(format, '\\"');
  do {
    turns.push(
      pattern.replace(CONVERSION, ([conversion]) => {
        if (conversion === '%%') return '%';
        const value = values.shift() ?? new Traced([]);
        const padding =
          Number(/\d+/.exec(conversion)?.[0] ?? 0) > value.text.length ||
          (hasHole(value.text) && /\d/.test(conversion))
            ? ' '
            : '';
        const text = conversion.endsWith('b') ? unescaped(value) : value;
        return Traced.join(conversion.includes('-') ? [text, padding] : [padding, text]);
      }),
    );
  } while (values.length > 0 && used.length > 0);
  return { text: Traced.join(turns) };
}
