// Writes a template out so that every branch shows, each line marked with the conditions that it needs.
//
// A branch of whole lines is written once. A line with branches inside it is written once for each form that it can
// take. So the work grows with the number of branches, and not with their combinations.
import { addIfNew } from '../../util/collections';
import { allOf, branchesOf, excludes, type Condition } from '../conditions';
import { Budget, MOST_FORMS } from '../limits';
import { Traced } from '../traced';
import type { ChoiceNode, LoopNode, TemplateNode } from './tree';

export interface Rendering {
  readonly text: Traced;
  /** The starts of lines that have too many forms for all to be written. */
  readonly thinned: readonly Traced[];
}

/** One form of the line that is being written. */
interface Form {
  readonly parts: readonly Traced[];
  readonly conditions: readonly Condition[];
  readonly family: object;
}

/** Where in the template the writing is. */
interface Context {
  readonly conditions: readonly Condition[];
  /** Set inside a loop whose turns share a line. */
  readonly turn?: { readonly first: boolean; readonly last: boolean } | undefined;
  /** Tells apart the choices of different turns. */
  readonly turns: string;
}

const POSITIONS: Record<string, 'first' | 'last'> = { 'loop.first': 'first', 'loop.last': 'last' };

export function render(nodes: readonly TemplateNode[], sourceLength: number): Rendering {
  return new Renderer(new Budget(sourceLength)).render(nodes);
}

class Renderer {
  private readonly lines: Traced[] = [];
  private readonly thinned: Traced[] = [];
  /** Whether the loop in hand has asked which turn this is. */
  private askedForTurn = false;

  constructor(private readonly budget: Budget) {}

  render(nodes: readonly TemplateNode[]): Rendering {
    const top = { conditions: [], turns: '' };
    const open = this.nodes(nodes, [newLine(top)], top).filter((form) => !isBlank(form));
    for (const form of open) {
      const last = Traced.join(form.parts);
      this.emit({ ...form, parts: [open.length > 1 ? Traced.join([last, '\n']) : last] });
    }
    return { text: Traced.join(this.lines), thinned: this.thinned };
  }

  private nodes(nodes: readonly TemplateNode[], before: readonly Form[], context: Context): readonly Form[] {
    let forms = before;
    for (const node of nodes) {
      this.budget.spend(forms.length * 10);
      if (node instanceof Traced) forms = this.text(node, forms, context);
      else forms = 'over' in node ? this.loop(node, forms, context) : this.choice(node, forms, context);
    }
    return forms;
  }

  private text(text: Traced, before: readonly Form[], context: Context): readonly Form[] {
    let forms = before;
    for (const piece of text.matches(/[^\n]*\n|[^\n]+/g)) {
      const longer = forms.map((form) => ({ ...form, parts: [...form.parts, piece] }));
      this.budget.spend(longer.reduce((sum, { parts }) => sum + parts.length / 10, 0));
      const ended = piece.text.endsWith('\n') ? longer.filter((form) => !isContinued(form)) : [];
      for (const form of ended) this.emit(form);
      forms =
        ended.length === longer.length
          ? [newLine(context)]
          : longer.map((form) => (ended.includes(form) ? { ...form, parts: [] } : form));
    }
    return forms;
  }

  private choice(
    { branches, byTurn }: ChoiceNode,
    forms: readonly Form[],
    context: Context,
  ): readonly Form[] {
    const position = POSITIONS[branches[0]?.condition.choice.key ?? ''];
    if (position && context.turn) {
      const taken = context.turn[position] ? 0 : 1;
      const { body = [] } = branches.find(({ condition }) => condition.branch === taken) ?? {};
      return this.nodes(body, forms, context);
    }
    this.askedForTurn ||= position !== undefined;
    const after = branches.flatMap(({ condition, body }) =>
      this.branch(byTurn ? inTurn(condition, context) : condition, forms, context, (own, inner) =>
        this.nodes(body, own, inner),
      ),
    );
    return this.merged(after, context);
  }

  private branch(
    condition: Condition,
    forms: readonly Form[],
    context: Context,
    write: (forms: readonly Form[], context: Context) => readonly Form[],
  ): readonly Form[] {
    this.budget.spend(forms.reduce((sum, { conditions }) => sum + conditions.length, 0));
    const own = forms
      .filter((form) => !excludes(form.conditions, condition))
      .map((form) => ({ ...form, conditions: allOf(form.conditions, [condition]) }));
    return own.length > 0
      ? write(own, { ...context, conditions: allOf(context.conditions, [condition]) })
      : [];
  }

  /** A loop of whole lines runs once. Any other runs once and twice, which shows what stands between its turns. */
  private loop({ over, body }: LoopNode, forms: readonly Form[], context: Context): readonly Form[] {
    const { askedForTurn, lines } = this;
    if (forms.every(isBlank)) {
      const written = lines.length;
      this.askedForTurn = false;
      const after = this.nodes(body, forms, { ...context, turn: undefined });
      const isWholeLines = !this.askedForTurn && after.every(isBlank);
      this.askedForTurn = askedForTurn;
      if (isWholeLines) return after;
      lines.length = written;
    }
    const turn = (before: readonly Form[], outer: Context, first: boolean, last: boolean): readonly Form[] =>
      this.nodes(body, before, { ...outer, turn: { first, last }, turns: `${outer.turns}\n${first}` });
    const [many, one] = branchesOf([`${over} has several items`]) as [Condition, Condition];
    // A loop with a filter may be there to pick out one item.
    const several = { ...many, perhapsNever: /\sif\s|select|where/.test(over) };
    const after = [
      ...this.branch(inTurn(one, context), forms, context, (own, inner) => turn(own, inner, true, true)),
      ...this.branch(inTurn(several, context), forms, context, (own, inner) =>
        turn(turn(own, inner, true, false), inner, false, true),
      ),
    ];
    return this.merged(after, context);
  }

  /** Between lines, what went before no longer matters. */
  private merged(forms: readonly Form[], context: Context): readonly Form[] {
    if (forms.every(isBlank)) return [{ ...newLine(context), parts: forms[0]?.parts ?? [] }];
    if (forms.length <= MOST_FORMS) return forms;
    const seen = new Set<string>();
    const kept = forms.filter(({ conditions }) =>
      conditions.map(({ choice, branch }) => addIfNew(seen, `${branch} ${choice.key}`)).includes(true),
    );
    const start = forms.find((form) => !isBlank(form))?.parts[0];
    if (start && kept.length < forms.length && !this.thinned.includes(start)) this.thinned.push(start);
    return kept;
  }

  private emit({ parts, conditions, family }: Form): void {
    const line = Traced.join(parts).under(conditions, family);
    this.budget.spend(line.text.length + conditions.length);
    this.lines.push(line);
  }
}

function newLine({ conditions }: Context): Form {
  return { parts: [], conditions, family: {} };
}

function isBlank({ parts }: Form): boolean {
  return parts.every(({ text }) => text.trim() === '');
}

function isContinued({ parts }: Form): boolean {
  const tail = parts.slice(-4).map(({ text }) => text);
  return /\\[ \t]*\r?\n$/.test(tail.join(''));
}

/** Within a line, such tests mostly place the loop's separators, in ways that cannot be followed here. */
function inTurn(condition: Condition, { turns }: Context): Condition {
  if (turns === '') return condition;
  const { choice, branch } = condition;
  return { choice: { ...choice, key: choice.key + turns }, branch, perhapsNever: true };
}
