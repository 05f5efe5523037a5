// The resources of a Puppet manifest, and the conditions that each part of it stands under.
import { allOf, branchesOf, type Condition } from '../conditions';
import { DEEPEST_NESTING, tooDeep } from '../limits';
import type { Token } from './tokens';

export interface Resource {
  readonly type: string;
  readonly title: readonly Token[];
  readonly attributes: Map<string, Token[]>;
}

/** A string, and what it is part of. */
export interface Use {
  readonly token: Token;
  readonly resource: Resource | undefined;
  /** The attribute, key or variable that it is given to. */
  readonly name: string;
  readonly conditions: readonly Condition[];
}

interface Frame {
  readonly conditions: readonly Condition[];
  /** Set between the braces of a resource. */
  readonly type?: string | undefined;
  resource?: Resource | undefined;
  /** The tokens of the title or value that is being read. */
  value: Token[];
  /** The conditions under which an `else` after the block that just closed is taken. */
  otherwise?: readonly Condition[];
}

const KEYWORD = /^(if|elsif|unless|else|case|class|define|node|function|default)$/;

export function outlineOf(tokens: readonly Token[]): {
  resources: Map<Resource, readonly Condition[]>;
  uses: Use[];
} {
  const resources = new Map<Resource, readonly Condition[]>();
  const uses: Use[] = [];
  const frames: Frame[] = [{ conditions: [], value: [] }];
  let name = '';
  /** The keyword that the next brace belongs to. */
  let opener: number | undefined;

  for (const [index, token] of tokens.entries()) {
    const frame = frames.at(-1) as Frame;
    const owner = frames.findLast(({ type }) => type);
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    const mark = token.kind === 'mark' ? token.text : '';
    if (token.kind === 'word' && !owner && KEYWORD.test(token.text) && next?.text !== '=>') opener = index;
    if (token.kind === 'string')
      uses.push({ token, resource: owner?.resource, name, conditions: frame.conditions });
    if (mark === '=>' || mark === '=') name = previous?.text ?? '';

    if (frame.type && mark === ':' && !frame.resource) {
      frame.resource = { type: frame.type, title: frame.value, attributes: new Map() };
      resources.set(frame.resource, frame.conditions);
      frame.value = [];
    } else if (frame.type && mark === '=>') {
      frame.resource?.attributes.set(name, (frame.value = []));
    } else if (frame.type && (mark === ',' || mark === ';')) {
      frame.value = [];
      if (mark === ';') frame.resource = undefined;
    } else if (owner && !(frame.type && mark === '}')) {
      owner.value.push(token);
    }

    if (mark === '{' && !owner) {
      const head = opener === undefined ? [] : tokens.slice(opener, index);
      const isResource =
        previous?.kind === 'word' &&
        /^(::)?[a-z]/.test(previous.text) &&
        (head.length === 0 || previous.text === 'class');
      const type = isResource ? previous.text.replace(/^::/, '') : undefined;
      frames.push({ conditions: conditionsOf(head, frame, tokens[index - 2], previous), type, value: [] });
      opener = undefined;
    } else if (/^[{[(]$/.test(mark)) {
      frames.push({ conditions: frame.conditions, value: [] });
    } else if (/^[}\])]$/.test(mark) && frames.length > 1) {
      frames.pop();
    }
    if (frames.length > DEEPEST_NESTING) throw tooDeep(token.traced().span);
  }
  return { resources, uses };
}

/** What holds inside a block. `head` runs from its keyword to its brace. */
function conditionsOf(
  head: readonly Token[],
  outer: Frame,
  label: Token | undefined,
  colon: Token | undefined,
): readonly Condition[] {
  const [keyword, ...rest] = head.map(({ text, kind }) => (kind === 'string' ? `'${text}'` : text));
  const before =
    keyword === 'elsif' || keyword === 'else' ? (outer.otherwise ?? outer.conditions) : outer.conditions;
  const isCaseBranch = colon?.kind === 'mark' && colon.text === ':';
  if (!isCaseBranch && !/^(if|elsif|unless)$/.test(keyword ?? '')) return before;
  const branches = branchesOf([isCaseBranch ? `the case is ${label?.text}` : rest.join(' ')]);
  const [taken, other] = (keyword === 'unless' ? branches.toReversed() : branches) as [Condition, Condition];
  outer.otherwise = allOf(before, [other]);
  return allOf(before, [taken]);
}
