import { forEachChild, type SyntaxNode } from 'unbash';
import { hasHole } from '../../util/holes';
import { followFrom, type Condition } from '../conditions';
import { DEEPEST_NESTING, tooDeep, type Budget } from '../limits';
import type { Traced } from '../traced';

interface Value {
  readonly path?: Traced | undefined;
  readonly text?: Traced | undefined;
  /** Those of its assignment. */
  readonly conditions: readonly Condition[];
}

/**
 * What a script's variables hold. A path is followed through the latest value. Text is taken only from a variable
 * that is assigned in one place and holds more than a name: a name is better shown as the variable, and may be a default.
 */
export class Variables {
  private readonly values = new Map<string, Value | undefined>();
  private readonly counts = new Map<string, number>();
  /** For each call of a function, what its local variables hide. */
  private readonly frames: Map<string, Value | undefined>[] = [];

  constructor(
    script: SyntaxNode,
    private readonly budget: Budget,
    private readonly inherited?: (name: string) => Traced | undefined,
  ) {
    this.count(script, 0);
  }

  readonly inPath = (name: string): Traced | undefined => {
    const value = this.values.get(name);
    return this.spent(value ? value.path : this.inherited?.(name));
  };

  inText(name: string, conditions: readonly Condition[]): Traced | undefined {
    const value = this.values.get(name);
    return value && followFrom(value.conditions, conditions) ? this.spent(value.text) : undefined;
  }

  assign(name: string, path: Traced, text: Traced, conditions: readonly Condition[]): void {
    const isArgument = /^\d$/.test(name);
    const isFixed = (isArgument || this.counts.get(name) === 1) && /[\s/]/.test(text.text);
    // Each `$(mktemp)` is another file.
    const isUnknown = hasHole(path.text) && !path.text.includes('/') && !isArgument;
    this.values.set(name, {
      path: (isUnknown ? path.spelt(`$${name}`).asHole(path.span.start) : path).asShared(),
      text: isFixed ? text.asShared() : undefined,
      conditions,
    });
  }

  forget(name: string): void {
    this.values.set(name, { conditions: [] });
  }

  /** The variable has its present value again when the function returns. */
  makeLocal(name: string): void {
    const frame = this.frames.at(-1);
    if (frame && !frame.has(name)) frame.set(name, this.values.get(name));
  }

  inFunction<Result>(run: () => Result): Result {
    this.frames.push(new Map());
    for (const name of ARGUMENTS) {
      this.makeLocal(name);
      this.forget(name);
    }
    const result = run();
    for (const [name, value] of this.frames.pop() ?? []) this.values.set(name, value);
    return result;
  }

  private spent(value: Traced | undefined): Traced | undefined {
    this.budget.spend(value?.text.length ?? 0);
    return value;
  }

  private count(node: SyntaxNode, depth: number): void {
    // Each level of a script is several levels of its tree.
    if (depth > 4 * DEEPEST_NESTING) throw tooDeep();
    const add = (name: string, times: number): unknown =>
      this.counts.set(name, (this.counts.get(name) ?? 0) + times);
    if (node.type === 'Assignment') add(node.name, node.append ? 2 : 1);
    if (node.type === 'For') add(node.name.value, 2);
    if (node.type === 'Command' && /^(read|printf|getopts)$/.test(node.name?.value ?? ''))
      for (const { text } of node.args) add(text, 1);
    if (node.type !== 'Word') forEachChild(node, (child) => this.count(child, depth + 1));
  }
}

export const ARGUMENTS = [...'123456789'];
