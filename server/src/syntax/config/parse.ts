import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { BYTE_ORDER_MARK, type Span } from '../../util/text';
import type { Problem } from '../problem';
import { nodeOfSetting, validate } from './validate';

export const CONFIG_FILE_NAME = 'rbac-policy.json';

export interface ConfigTree {
  /** False if the text is not JSON with comments. Then no setting applies, and no edit is made. */
  readonly wellFormed: boolean;
  readonly root: Node | undefined;
  /** The parts that fit the schema. */
  readonly settings: object;
  readonly problems: readonly Problem[];
}

export function parseConfig(text: string): ConfigTree {
  const errors: ParseError[] = [];
  const source = text.startsWith(BYTE_ORDER_MARK) ? ` ${text.slice(1)}` : text;
  try {
    const root = parseTree(source, errors, { allowTrailingComma: true, allowEmptyContent: true });
    // Later errors mostly follow from the first.
    const [error] = errors;
    if (error) return malformed({ start: error.offset, end: error.offset + error.length }, describe(error));
    return { wellFormed: true, root, ...(root ? validate(root) : { settings: {}, problems: [] }) };
  } catch (error) {
    if (error instanceof RangeError) return malformed({ start: 0, end: 0 }, 'it is nested too deeply');
    throw error;
  }
}

function malformed(span: Span, cause: string): ConfigTree {
  const message = `this is not valid JSON (${cause})`;
  const help = 'none of its settings apply until that is mended';
  return {
    wellFormed: false,
    root: undefined,
    settings: {},
    problems: [{ ...span, code: 'json', message, help }],
  };
}

function describe({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

/**
 * Where a part of the settings is written. `owner` is an object or list from the settings, and `key` one of its
 * keys. The span of a string lies inside its quotes.
 */
export function spanOfSetting(owner: object, key?: string): Span {
  const node = nodeOfSetting.get(owner);
  const found = node && key !== undefined ? (findNodeAtLocation(node, [key]) ?? node) : node;
  return found ? spanOfNode(found) : { start: 0, end: 0 };
}

export interface WrittenString extends Span {
  readonly text: string;
}

/** The string under a key of an object from the settings, as a list of one or none. */
export function stringOfSetting<Key extends string>(
  owner: Partial<Record<Key, string>>,
  key: Key,
): WrittenString[] {
  const text = owner[key];
  return text === undefined ? [] : [{ ...spanOfSetting(owner, key), text }];
}

/** The strings of a list from the settings, each with its span inside the quotes. */
export function stringsOfSetting(list: readonly string[] | undefined): WrittenString[] {
  const nodes = (list && nodeOfSetting.get(list)?.children) ?? [];
  return nodes
    .filter((node) => node.type === 'string' && node.value !== '')
    .map((node) => ({ ...spanOfNode(node), text: String(node.value) }));
}

export function spanOfNode({ type, offset, length }: Node): Span {
  const inset = type === 'string' ? 1 : 0;
  return { start: offset + inset, end: offset + length - inset };
}
