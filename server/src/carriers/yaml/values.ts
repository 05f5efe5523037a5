// YAML as plain values whose text is traced. An alias is the value of its anchor and is never copied.
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, type Scalar } from 'yaml';
import { addIfNew } from '../../util/collections';
import { CannotRead, DEEPEST_NESTING, MOST_YAML_ALIASES, tooDeep } from '../limits';
import { Traced } from '../traced';

export type Value = Text | List | Mapping;

export interface Text {
  readonly kind: 'text';
  /** As a string, whatever YAML would make of it. */
  readonly raw: string;
  readonly isQuoted: boolean;
  readonly traced: () => Traced;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Value[];
}

export interface Mapping {
  readonly kind: 'mapping';
  /** The branches of a template may give a key twice. */
  readonly entries: readonly (readonly [key: Text, value: Value])[];
}

/** Each document of a text. It throws `CannotRead` if one does not parse. */
export function parseYaml(source: Traced): Value[] {
  const spanAt = (offset: number): Traced['span'] =>
    source.slice(Math.min(offset, source.text.length - 1), offset + 1).span;
  const anchors = new Map<string, Value>();
  let aliases = 0;

  function valueOf(node: unknown, depth: number): Value {
    if (isAlias(node)) {
      if (++aliases <= MOST_YAML_ALIASES) return anchors.get(node.source) ?? EMPTY;
      throw new CannotRead('it has more YAML aliases than the limit of 10,000', spanAt(node.range?.[0] ?? 0));
    }
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) return EMPTY;
    if (depth > DEEPEST_NESTING) throw tooDeep(spanAt(node.range?.[0] ?? 0));
    let value: Value;
    if (isScalar(node)) value = textOf(source, node);
    else if (isSeq(node)) value = { kind: 'list', items: node.items.map((item) => valueOf(item, depth + 1)) };
    else {
      const entries = node.items.map((pair) => {
        const key = valueOf(pair.key, depth + 1);
        return [key.kind === 'text' ? key : EMPTY, valueOf(pair.value, depth + 1)] as const;
      });
      value = { kind: 'mapping', entries };
    }
    if (node.anchor) anchors.set(node.anchor, value);
    return value;
  }

  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'silent' } as const;
  return [...parseAllDocuments(source.text, options)].map(({ errors: [error], contents }) => {
    if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(spanAt(error.pos[0]));
    if (error) throw new CannotRead(`the YAML does not parse (${error.message})`, spanAt(error.pos[0]));
    return valueOf(contents, 0);
  });
}

const EMPTY: Text = { kind: 'text', raw: '', isQuoted: false, traced: () => new Traced([]) };

function textOf(source: Traced, scalar: Scalar): Text {
  const value = typeof scalar.value === 'string' ? scalar.value : '';
  const traced = (): Traced => {
    const text = trace(source.slice(scalar.range?.[0] ?? 0, scalar.range?.[1] ?? 0), value, scalar.type);
    return scalar.anchor ? text.asShared() : text;
  };
  return { kind: 'text', raw: value, isQuoted: scalar.type !== 'PLAIN', traced };
}

const ESCAPE = /\\(?:x[\da-f]{2}|u[\da-f]{4}|U[\da-f]{8}|\r?\n[ \t]*|[^])/iy;

/** The library gives a scalar's value but not where each character is written, so this lines the two up. */
function trace(written: Traced, value: string, type: Scalar['type']): Traced {
  const { text } = written;
  const parts: (Traced | string)[] = [];
  let at = type?.startsWith('BLOCK') ? text.indexOf('\n') + 1 : type === 'PLAIN' ? 0 : 1;
  let [from, done] = [at, 0];
  const indent = type?.startsWith('BLOCK') ? indentOfBlock(text.slice(at), value) : 0;
  /** The next `length` characters are written for `meaning`, and not copied. */
  const stand = (length: number, meaning: string): void => {
    parts.push(written.slice(from, at), written.slice(at, at + length).spelt(meaning));
    done += meaning.length;
    from = at += length;
  };
  while (done < value.length && at < text.length) {
    const [character, wanted] = [text[at], value[done] as string];
    if (indent > 0 && text[at - 1] === '\n' && character === ' ') {
      stand(/^ */.exec(text.slice(at, at + indent))?.[0].length ?? 0, '');
    } else if (type === 'QUOTE_DOUBLE' && character === '\\') {
      ESCAPE.lastIndex = at;
      const escape = ESCAPE.exec(text)?.[0] ?? '\\';
      const isWide = /^\\U(?!0000)/.test(escape);
      stand(
        escape.length,
        escape.includes('\n') ? '' : value.slice(done, done + (isWide ? 2 : 1)).toWellFormed(),
      );
    } else if (type === 'QUOTE_SINGLE' && character === "'") {
      stand(2, "'");
    } else if (character === wanted) {
      at++;
      done++;
    } else {
      stand(1, character === '\n' && wanted === ' ' ? ' ' : '');
    }
  }
  return Traced.join([...parts, written.slice(from, at), value.slice(done)]);
}

function indentOfBlock(body: string, value: string): number {
  const indentOf = (text: string): number => /^( *)\S/m.exec(text)?.[1]?.length ?? 0;
  return indentOf(body) - indentOf(value);
}

/** The value of the first of some keys that a mapping has, itself or through `<<`. */
export function get(value: Value | undefined, ...keys: string[]): Value | undefined {
  const seen = new Set<Value>();
  const pending = value ? [value] : [];
  for (const next of pending) {
    if (next.kind !== 'mapping') continue;
    const found = next.entries.findLast(([key]) => keys.includes(key.raw));
    if (found) return found[1];
    for (const [key, merged] of next.entries)
      if (key.raw === '<<') pending.push(...itemsOf(merged).filter((item) => addIfNew(seen, item)));
  }
  return undefined;
}

/** The same, if it is text and not null. */
export function getText(value: Value | undefined, ...keys: string[]): Text | undefined {
  const found = get(value, ...keys);
  return found?.kind === 'text' && (found.isQuoted || !/^(~|null|)$/i.test(found.raw)) ? found : undefined;
}

/** A list's items, or a lone value as a list of one. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  return value?.kind === 'list' ? value.items : value ? [value] : [];
}

export function textsOf(value: Value | undefined): Text[] {
  return itemsOf(value).filter((item) => item.kind === 'text');
}

/** Undefined for anything but a boolean of YAML 1.1, or of Ansible. */
export function truthOf(value: Value | undefined): boolean | undefined {
  const word = value?.kind === 'text' ? value.raw : '';
  return /^(y|yes|true|on|1)$/i.test(word) ? true : /^(n|no|false|off|0)$/i.test(word) ? false : undefined;
}

/** Text that comes from elsewhere than a scalar. */
export function textFrom(traced: Traced): Text {
  return { kind: 'text', raw: traced.text, isQuoted: true, traced: () => traced };
}
