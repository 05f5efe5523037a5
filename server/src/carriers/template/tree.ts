// A template of any engine, with its code reduced to what shapes the text: choices and loops.
import { branchesOf, type Condition } from '../conditions';
import { CannotRead, DEEPEST_NESTING, tooDeep } from '../limits';
import { Traced } from '../traced';

export type TemplateNode = Traced | ChoiceNode | LoopNode;

export interface ChoiceNode {
  readonly branches: readonly { readonly condition: Condition; readonly body: readonly TemplateNode[] }[];
  /** In a loop, it may go another way in each turn: it names the item or the position, or it places a separator. */
  readonly byTurn: boolean;
}

export interface LoopNode {
  readonly over: string;
  readonly body: readonly TemplateNode[];
}

interface Block {
  /** A `hidden` block, such as a macro, writes nothing where it stands. */
  readonly kind: 'choice' | 'loop' | 'plain' | 'hidden';
  readonly tag: Traced;
  /** The word that must close it, where the engine has several. */
  readonly closer?: string;
  /** For a loop, what it runs over. */
  readonly tests: string[];
  /** A loop's variables. */
  readonly names?: RegExp;
  /** What the tests of a `case` are compared with. */
  readonly subject?: string;
  readonly bodies: TemplateNode[][];
}

/** Builds the tree from an engine's tags, in text order. It throws `CannotRead` where they do not pair up. */
export class TreeBuilder {
  private readonly top: TemplateNode[] = [];
  private readonly blocks: Block[] = [];

  add(node: TemplateNode): void {
    (this.blocks.at(-1)?.bodies.at(-1) ?? this.top).push(node);
  }

  /** A tag that writes a value. One that names a loop's variable is not the same hole in another loop. */
  hole(tag: Traced): Traced {
    return tag.asHole(this.loopNamedIn(tag.text)?.tag.span.start);
  }

  /** `a if test else b`, where both are known. */
  either(test: string, whenTrue: Traced, whenFalse: Traced): void {
    this.add(this.choiceOf([test], [[whenTrue], [whenFalse]]));
  }

  openChoice(tag: Traced, test: string, closer?: string): void {
    this.open({ kind: 'choice', tag, closer, tests: [test], bodies: [[]] });
  }

  /** A `case`, whose first branch comes with its first `when`. */
  openCase(tag: Traced, subject: string): void {
    this.open({ kind: 'choice', tag, subject, tests: [], bodies: [] });
  }

  openLoop(tag: Traced, over: string, names: RegExp, closer?: string): void {
    this.open({ kind: 'loop', tag, closer, tests: [over], names, bodies: [[]] });
  }

  openOther(tag: Traced, kind: 'plain' | 'hidden', closer?: string): void {
    this.open({ kind, tag, closer, tests: [], bodies: [[]] });
  }

  /** An `elif` or `when`, or with no test an `else`. */
  branch(tag: Traced, test?: string): void {
    const block = this.blocks.at(-1);
    if (!block || block.bodies.length > block.tests.length) throw unpaired(tag, 'belongs to no open test');
    if (test !== undefined) block.tests.push(block.subject ? `${block.subject} is ${test}` : test);
    block.bodies.push([]);
  }

  close(tag: Traced, closer?: string): void {
    const block = this.blocks.pop();
    if (!block) throw unpaired(tag, 'closes nothing');
    if (block.closer !== closer) throw unpaired(block.tag, 'is never closed');
    const { kind, tests, bodies } = block;
    const [body = [], otherwise] = bodies;
    const loop = { over: tests[0] ?? '', body };
    if (kind === 'choice') this.add(this.choiceOf(tests, bodies));
    if (kind === 'loop') this.add(otherwise ? this.choiceOf(tests, [[loop], otherwise]) : loop);
    if (kind === 'plain') for (const node of body) this.add(node);
  }

  finish(): TemplateNode[] {
    const block = this.blocks.at(-1);
    if (block) throw unpaired(block.tag, 'is never closed');
    return this.top;
  }

  private open(block: Block): void {
    if (this.blocks.push(block) > DEEPEST_NESTING) throw tooDeep(block.tag.span);
  }

  private loopNamedIn(code: string): Block | undefined {
    return this.blocks.findLast(({ names }) => names?.test(code));
  }

  private choiceOf(tests: readonly string[], bodies: readonly TemplateNode[][]): ChoiceNode {
    const conditions = branchesOf(tests);
    const { choice: plain } = conditions[0] as Condition;
    const loop = this.loopNamedIn(plain.key);
    const choice = loop ? { ...plain, key: `${plain.key}\n${loop.tag.span.start}` } : plain;
    const isSeparator = bodies
      .flat()
      .every((node) => node instanceof Traced && /^[\s,:\\]*$/.test(node.text));
    return {
      byTurn: loop !== undefined || isSeparator || /\bloop\.|first|last|index/i.test(plain.key),
      branches: conditions.map(({ branch }, index) => {
        const body = bodies[index];
        return { condition: { choice, branch, perhapsNever: !body && tests.length > 1 }, body: body ?? [] };
      }),
    };
  }
}

export function unpaired(tag: Traced, what: string): CannotRead {
  return new CannotRead(`the template does not parse: this tag ${what}`, tag.span);
}

/** A pattern for the variables that a loop declares. */
export function namesIn(declaration: string): RegExp {
  return new RegExp(`\\b(?:${declaration.match(/\w+/g)?.join('|') ?? '_'})\\b`);
}

/** One tag of a template. The text around it is already trimmed as the tag asks. */
export interface Tag {
  readonly whole: Traced;
  readonly code: Traced;
}

export const NOTHING = new Traced([]);

/** Of a longer statement or expression only the start is looked at. */
export const LONGEST_CODE = 2000;
