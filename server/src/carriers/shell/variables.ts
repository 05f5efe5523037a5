import { forEachChild, type SyntaxNode } from 'unbash';
import { hasHole } from '../../util/holes';
import { DEEPEST_NESTING, tooDeep, type Budget } from '../limits';
import type { Traced } from '../traced';

/**
 * What a script's variables hold. A path is followed through the latest value. Text is taken only from a variable
 * that has one value for good and holds more than a name: a name is better shown as the variable, and may be a default.
 */
export class Variables {
  private readonly paths: Map<string, Traced>;
  private readonly texts = new Map<string, Traced>();
  private readonly counts = new Map<string, number>();

  constructor(
    script: SyntaxNode,
    private readonly budget: Budget,
    inherited: ReadonlyMap<string, Traced> = new Map(),
  ) {
    this.paths = new Map(inherited);
    this.count(script, 0);
  }

  get known(): ReadonlyMap<string, Traced> {
    return this.paths;
  }

  readonly inPath = (name: string): Traced | undefined => this.spent(this.paths.get(name));
  readonly inText = (name: string): Traced | undefined => this.spent(this.texts.get(name));

  assign(name: string, asPath: Traced, asText: Traced, isConditional: boolean): void {
    if (hasHole(asPath.text) && !asPath.text.includes('/')) this.paths.delete(name);
    else this.paths.set(name, asPath.asShared());
    const isFixed = this.counts.get(name) === 1 && !isConditional;
    if (isFixed && /[\s/]/.test(asText.text)) this.texts.set(name, asText.asShared());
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
      for (const { text } of node.args) add(text, 2);
    if (node.type !== 'Word') forEachChild(node, (child) => this.count(child, depth + 1));
  }
}
