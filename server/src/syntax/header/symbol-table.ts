import { quote } from '../../util/wording';
import { evaluate } from './evaluate';
import { type Binding, type Environment, Expander } from './expand';
import { type IntegerType, LONG } from './integers';
import { attempt, fail, type Outcome, type Piece, pieceOf, Unevaluable } from './pieces';
import { PREDEFINED, systemMacro } from './system-macros';

/** The most tokens that one value may expand to. */
const ALLOWANCE = 100_000;
/** What all values together may spend beyond their share. Once it is gone, plain values still evaluate. */
const RESERVE = 2_000_000;
const SHARE = 256;

/** The macros, enumerators and types in force at one point of reading, and the values that they give. */
export class SymbolTable {
  readonly typedefs = new Map<string, IntegerType>();
  private readonly macros = new Map<string, Binding>();
  private readonly enumerators = new Map<string, Outcome>();
  private readonly predefined = new Set(PREDEFINED);
  /** Macros whose expansion is one token or is in parentheses, and so means the same wherever it stands. */
  private readonly shortcuts = new Map<string, Piece>();
  private readonly outcomes = new Map<string, Outcome>();
  /** Names that the shortcuts and outcomes may depend on. */
  private readonly consulted = new Set<string>();
  private readonly prepared = new Set<string>();
  private reserve = RESERVE;

  macro(name: string): Binding | undefined {
    return this.macros.get(name);
  }

  define(binding: Binding): void {
    this.change(binding.macro.name.text);
    this.macros.set(binding.macro.name.text, binding);
  }

  undefine(name: string, doubt: Unevaluable | undefined): void {
    this.change(name);
    const binding = this.macros.get(name);
    if (!doubt) {
      this.macros.delete(name);
      this.predefined.delete(name);
    } else if (binding) {
      this.macros.set(name, { ...binding, doubt });
    }
  }

  declareEnumerator(name: string, outcome: Outcome): void {
    this.change(name);
    this.enumerators.set(name, outcome);
  }

  declareType(name: string, type: IntegerType): void {
    this.change(name);
    this.typedefs.set(name, type);
  }

  isDefined(name: string): boolean | Unevaluable {
    return this.macros.get(name)?.doubt ?? (this.macros.has(name) || this.predefined.has(name));
  }

  /** The truth of an `#if`. */
  holds(pieces: readonly Piece[], owner: Piece): boolean | Unevaluable {
    const environment: Environment = {
      lookup: (name) => this.lookup(name),
      isDefined: ({ text }) => {
        const defined = this.isDefined(text);
        return defined instanceof Unevaluable ? fail(defined) : defined;
      },
    };
    const scope = { inCondition: true, typedefs: this.typedefs, resolve: () => ({ value: 0n, type: LONG }) };
    return attempt(() => evaluate(this.expandIn(environment, pieces, owner), owner, scope).value !== 0n);
  }

  expand(pieces: readonly Piece[], owner: Piece): Piece[] | Unevaluable {
    if (this.reserve > 0) this.prepare(pieces);
    return this.expandPrepared(pieces, owner);
  }

  /** The value of pieces that `expand` gave. */
  evaluate(expanded: readonly Piece[] | Unevaluable, owner: Piece): Outcome {
    if (expanded instanceof Unevaluable) return expanded;
    const scope = {
      inCondition: false,
      typedefs: this.typedefs,
      resolve: (name: Piece) => this.resolve(name),
    };
    return attempt(() => evaluate(expanded, owner, scope));
  }

  /** What the name of an object-like macro stands for now. */
  valueOf(name: Piece): Outcome {
    this.prepare([name]);
    return this.outcomes.get(name.text) ?? this.evaluate(this.expandPrepared([name], name), name);
  }

  private change(name: string): void {
    if (!this.consulted.has(name)) return;
    // Work that is thrown away comes out of the reserve, or a header could have it repeated on every line.
    this.reserve -= this.prepared.size * SHARE;
    for (const known of [this.shortcuts, this.outcomes, this.consulted, this.prepared]) known.clear();
  }

  /** Evaluates the macros that pieces lead to, innermost first, so that no chain or diamond is expanded twice. */
  private prepare(pieces: readonly Piece[]): void {
    const pending: (string | Binding)[] = pieces.map(({ text }) => text);
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next !== 'string') {
        this.remember(next);
        continue;
      }
      const binding = this.macros.get(next);
      if (!binding || this.prepared.has(next)) continue;
      this.prepared.add(next);
      this.consulted.add(next);
      pending.push(binding);
      for (const { kind, text } of binding.macro.body) if (kind === 'identifier') pending.push(text);
    }
  }

  private remember({ macro, path }: Binding): void {
    if (macro.parameters || path === undefined) return;
    const name = pieceOf(macro.name, path);
    const expanded = this.expandPrepared([name], name);
    const outcome = this.evaluate(expanded, name);
    this.outcomes.set(name.text, outcome);
    const failure = outcome instanceof Unevaluable ? outcome.kind : undefined;
    if (failure === 'invalid' || failure === 'not-a-number') return;
    if (!failure && !(expanded instanceof Unevaluable) && expanded.some(({ spent }) => spent)) {
      // What macros that name each other stand for depends on which is expanded first, except in `#define A A`.
      if (macro.body.length === 1 && macro.body[0]?.text === name.text) this.shortcuts.set(name.text, name);
    } else if (expanded instanceof Unevaluable || isParenthesised(expanded)) {
      const { text, start, end } = name;
      this.shortcuts.set(text, { kind: 'number', text, start, end, path, outcome });
    } else if (expanded.length === 1 && expanded[0]) {
      this.shortcuts.set(name.text, expanded[0]);
    }
  }

  private expandPrepared(pieces: readonly Piece[], owner: Piece): Piece[] | Unevaluable {
    const environment: Environment = {
      lookup: (name) => {
        this.consulted.add(name);
        return this.lookup(name);
      },
      shortcut: ({ text }) => this.shortcuts.get(text),
    };
    return attempt(() => this.expandIn(environment, pieces, owner));
  }

  private expandIn(environment: Environment, pieces: readonly Piece[], owner: Piece): Piece[] {
    const expander = new Expander(environment, owner, this.reserve > 0 ? ALLOWANCE : SHARE);
    try {
      return expander.expand(pieces);
    } finally {
      this.reserve -= Math.max(0, expander.cost - SHARE);
    }
  }

  private lookup(name: string): Binding | undefined {
    const removed = PREDEFINED.includes(name) && !this.predefined.has(name);
    return this.macros.get(name) ?? (removed || this.enumerators.has(name) ? undefined : systemMacro(name));
  }

  private resolve(name: Piece): Outcome {
    const enumerator = this.enumerators.get(name.text);
    if (enumerator) return enumerator;
    const shown = quote(name.text);
    if (name.spent) return new Unevaluable('undefined', `${shown} is defined by way of itself`, name);
    return this.lookup(name.text)
      ? new Unevaluable('invalid', `the macro ${shown} needs arguments`, name)
      : new Unevaluable('undefined', `${shown} is not defined`, name);
  }
}

function isParenthesised(pieces: readonly Piece[]): boolean {
  let open = 0;
  const closing = pieces.findIndex(({ text }) => (open += text === '(' ? 1 : text === ')' ? -1 : 0) === 0);
  return closing > 0 && closing === pieces.length - 1;
}
